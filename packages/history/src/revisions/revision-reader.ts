// Implements the parts of gitrevisions(7) that name commits. isomorphic-git understands only ref names and ids.
import { type Commit, TrailnoteError } from "@trailnote/core";
import type { GitConfig, Range } from "../history.js";
import type { ObjectReader } from "../objects/object-reader.js";
import { findRef } from "../refs/ref-names.js";
import type { Store } from "../store.js";
import type { CommitNode, CommitReader } from "../walk/commit-reader.js";
import { commonBoundary } from "../walk/common-boundary.js";
import { DateQueue } from "../walk/date-queue.js";

const STEP = /\^\{([^}]*)\}|([~^])(\d*)/gy;
const PEEL_TYPES = new Set(["", "commit", "object", "tag"]);
const UNKNOWN_REVISION_REMEDY =
  "Check the spelling against `git tag` and `git branch -a`, or fetch it with `git fetch --tags`.";

/** Thrown if a revision does not name exactly one commit. Other errors mean that the repository cannot be read. */
class UnresolvedRevision extends TrailnoteError {}

export class RevisionReader {
  constructor(
    private readonly store: Store,
    private readonly objects: ObjectReader,
    private readonly commits: CommitReader,
    private readonly walk: (range: Range) => Promise<Commit[]>,
  ) {}

  async find(revision: string): Promise<string | null> {
    try {
      return await this.resolve(revision);
    } catch (error) {
      if (error instanceof UnresolvedRevision) return null;
      throw error;
    }
  }

  async resolve(revision: string): Promise<string> {
    const id = revision.startsWith(":/") ? await this.searchAllRefs(revision.slice(2)) : await this.follow(revision);
    if (id) return id;
    const remedy = this.store.shallow
      ? "This clone is shallow: run `git fetch --unshallow --tags`."
      : UNKNOWN_REVISION_REMEDY;
    throw new UnresolvedRevision("unknown-revision", `Unknown revision "${revision}"`, remedy);
  }

  async resolveObject(revision: string): Promise<string> {
    // These two suffixes leave a tag unpeeled. Every other suffix leads to a commit.
    const name = revision.replace(/\^\{(?:tag|object)\}$/, "");
    const id = /[~^:]/.test(name) ? undefined : await this.named(name);
    return id || this.resolve(revision);
  }

  async resolveRange(expressions: readonly string[]): Promise<Range> {
    const include: string[] = [];
    const exclude: string[] = [];
    for (const expression of expressions) {
      const [, from, dots, to] = /^(?!:\/)([^{]*?(?:\{[^}]*\}[^{]*?)*?)(\.\.\.?)(.*)$/s.exec(expression) ?? [];
      const [, child, shorthand] = /^(.+)\^(@|!|-\d*)$/s.exec(expression) ?? [];
      if (dots) {
        const [a, b] = [await this.resolve(from || "HEAD"), await this.resolve(to || "HEAD")];
        include.push(...(dots === ".." ? [b] : [a, b]));
        exclude.push(...(dots === ".." ? [a] : await commonBoundary(this.walk, a, b)));
      } else if (child && shorthand) {
        const { id, parents } = (await this.commits.node(await this.resolve(child))).commit;
        include.push(...(shorthand === "@" ? parents : [id]));
        if (shorthand === "!") exclude.push(...parents);
        if (shorthand[0] === "-") exclude.push(await this.resolve(`${child}^${shorthand.slice(1)}`));
      } else if (expression.startsWith("^")) {
        exclude.push(await this.resolve(expression.slice(1)));
      } else {
        include.push(await this.resolve(expression));
      }
    }
    return { include, exclude };
  }

  /** Resolves a name followed by any number of `~n`, `^n` and `^{…}` suffixes. */
  private async follow(revision: string): Promise<string | undefined> {
    const [name = ""] = revision.split(/[~^]/, 1);
    const steps = [...revision.slice(name.length).matchAll(STEP)];
    if (name + steps.map(([step]) => step).join("") !== revision) return undefined;
    const named = await this.named(name);
    if (!named) return undefined;
    const peeled = await this.objects.peel(named);
    if (peeled.type !== "commit") {
      throw new UnresolvedRevision(
        "not-a-commit",
        `"${name}" names a ${peeled.type}, not a commit`,
        "Name a commit or its tag.",
      );
    }
    let id: string | undefined = peeled.id;
    for (const [, braced, operator, digits] of steps) {
      const count = Number(digits || 1);
      if (id === undefined) break;
      if (braced?.startsWith("/")) id = await this.search([id], braced.slice(1));
      else if (braced !== undefined) id = PEEL_TYPES.has(braced) ? id : undefined;
      else if (operator === "~") id = await this.ancestor(id, count);
      else if (count > 0) id = (await this.commits.node(id)).commit.parents[count - 1];
    }
    return id;
  }

  private async ancestor(start: string, generations: number): Promise<string | undefined> {
    // Replace refs and grafts can create a cycle.
    const passed = new Set<string>();
    let id: string | undefined = start;
    while (id !== undefined && passed.size < generations) {
      if (passed.has(id)) return undefined;
      passed.add(id);
      id = (await this.commits.node(id)).commit.parents[0];
    }
    return id;
  }

  private async named(name: string): Promise<string | undefined> {
    const { refs, idLength } = this.store;
    const [, base = "", selector] = /^([^{]*)@\{([^}]+)\}$/.exec(name) ?? [];
    if (selector) return this.selected(base, selector);
    const isHex = /^[0-9a-f]{4,}$/i.test(name);
    if (isHex && name.length === idLength) {
      return (await this.objects.find(name.toLowerCase())) ? name.toLowerCase() : undefined;
    }
    const ref = await findRef(refs, name === "@" ? "HEAD" : name);
    if (ref) return ref.id;
    if (name === "HEAD" || name === "@") {
      throw new UnresolvedRevision(
        "no-commits",
        "The current branch has no commits yet",
        "Make a commit, or name a branch.",
      );
    }
    // The output of `git describe` ends in a short id.
    const prefix = isHex ? name : /.-g([0-9a-f]{4,})$/i.exec(name)?.[1];
    return prefix && this.expand(prefix.toLowerCase());
  }

  /** Resolves `name@{selector}`. */
  private async selected(name: string, selector: string): Promise<string | undefined> {
    const { refs, config } = this.store;
    if (name === "" && /^-[1-9]\d*$/.test(selector)) {
      const left = (await refs.reflog("HEAD")).flatMap(
        ({ message }) => /^checkout: moving from (\S+)/.exec(message)?.[1] ?? [],
      );
      const previous = left[-Number(selector) - 1];
      return previous && this.named(previous);
    }
    if (/^(?:u|upstream)$/i.test(selector)) {
      const branch = ["", "@", "HEAD"].includes(name) ? (await refs.resolve("HEAD")).name : name;
      const upstream = upstreamOf(config, branch.replace(/^refs\/heads\//, ""));
      return upstream && (await findRef(refs, upstream))?.id;
    }
    if (!/^\d+$/.test(selector)) {
      const cause = `"${name}@{${selector}}" is a form of revision that Trailnote does not support`;
      throw new UnresolvedRevision("unknown-revision", cause, "Pass the id that `git rev-parse` prints for it.");
    }
    const ref = await findRef(refs, name === "" || name === "@" ? "HEAD" : name);
    return ref ? (await refs.reflog(name === "" ? ref.target : ref.name))[Number(selector)]?.id : undefined;
  }

  /**
   * Expands a short id. As in git, if only one commit has the prefix, trees and blobs with the same prefix are ignored.
   */
  private async expand(prefix: string): Promise<string | undefined> {
    const ids = this.store.ids.startingWith(prefix);
    if (ids.length < 2) return ids[0];
    const commits = await this.commitsAmong(ids);
    if (commits.length < 2) return commits[0];
    const cause = `The short id ${prefix} is ambiguous: it could be ${commits.sort().join(" or ")}`;
    throw new UnresolvedRevision("ambiguous-revision", cause, "Give more of its digits.");
  }

  private async commitsAmong(ids: readonly string[]): Promise<string[]> {
    const peeled = await Promise.all(ids.map((id) => this.objects.peel(id)));
    return [...new Set(peeled.filter(({ type }) => type === "commit").map(({ id }) => id))];
  }

  private async searchAllRefs(pattern: string): Promise<string | undefined> {
    const tips = [await this.store.refs.resolve("HEAD"), ...(await this.store.refs.list("refs/"))];
    return this.search(await this.commitsAmong(tips.flatMap(({ id }) => id ?? [])), pattern);
  }

  /**
   * Finds the newest commit whose message matches. A leading `!-` negates the pattern, and a leading `!!` means a
   * literal `!`.
   */
  private async search(tips: readonly string[], pattern: string): Promise<string | undefined> {
    let expression: RegExp;
    try {
      expression = new RegExp(pattern.replace(/^!-|^!(?=!)/, ""), "s");
    } catch {
      return undefined;
    }
    const queue = new DateQueue<CommitNode>(({ time }) => time);
    const met = new Set<string>();
    for (let ids = tips; ; ) {
      for (const id of ids) {
        if (!met.has(id)) queue.push(await this.commits.node(id));
        met.add(id);
      }
      const node: CommitNode | undefined = queue.pop();
      if (!node || expression.test(node.commit.message) !== pattern.startsWith("!-")) return node?.commit.id;
      ids = node.commit.parents;
    }
  }
}

/** Returns the local ref that tracks a branch's upstream, using the fetch refspecs of the branch's remote. */
function upstreamOf(config: GitConfig, branch: string): string | undefined {
  const remote = config.get(`branch.${branch}.remote`);
  const merged = config.get(`branch.${branch}.merge`);
  if (!remote || !merged) return undefined;
  if (remote === ".") return merged;
  for (const { name, value } of config.entries) {
    if (name !== `remote.${remote}.fetch` || !value) continue;
    const [source = "", destination] = value.replace(/^\+/, "").split(":");
    const [before = "", after] = source.split("*");
    if (source === merged) return destination;
    if (destination && after !== undefined && merged.startsWith(before) && merged.endsWith(after)) {
      return destination.replace("*", () => merged.slice(before.length, merged.length - after.length));
    }
  }
  return undefined;
}
