import { brokenRef } from "../damage.js";
import type { ReflogEntry, RepositoryLocation } from "../history.js";
import { parseSignature } from "../objects/parse-signature.js";
import type { Surroundings } from "../repository/locate-repository.js";
import { textIfPresent } from "../repository/optional-files.js";
import type { RefStore, StoredRef } from "../store.js";
import { gitOutput } from "./git-output.js";

type Resolved = { name: string; id: string | null };

/**
 * Reads refs through git, for formats such as reftable. Names have passed `isRefName`, so none starts with a dash.
 * Results are cached until the list of reftables changes, which happens on every write.
 */
export class GitRefs implements RefStore {
  private stamp: string | undefined;
  private listed: Promise<Map<string, Resolved>> | undefined;
  private readonly outsideRefs = new Map<string, Promise<Resolved>>();

  constructor(
    private readonly surroundings: Surroundings,
    private readonly location: RepositoryLocation,
  ) {}

  async resolve(name: string): Promise<Resolved> {
    if (name.startsWith("refs/")) return (await this.all()).get(name) ?? { name, id: null };
    this.forgetIfChanged();
    const resolved = this.outsideRefs.get(name) ?? this.resolveAlone(name);
    this.outsideRefs.set(name, resolved);
    return resolved;
  }

  async list(prefix: string): Promise<StoredRef[]> {
    return [...(await this.all())].flatMap(([name, { id }]) => (id && name.startsWith(prefix) ? { name, id } : []));
  }

  async reflog(name: string): Promise<ReflogEntry[]> {
    const flags = ["--walk-reflogs", "--no-show-signature", "--date=raw", "--format=%H%x00%gn <%ge>%x00%gd%x00%gs"];
    const lines = (await this.git("log", ...flags, name, "--"))?.split("\n") ?? [];
    return lines.filter(Boolean).map((line) => {
      const [id = "", identity, selector = "", message = ""] = line.split("\0");
      return { id, who: parseSignature(`${identity} ${/@\{(.*)\}$/.exec(selector)?.[1]}`), message };
    });
  }

  private async resolveAlone(start: string): Promise<Resolved> {
    const target = await this.git("symbolic-ref", "--quiet", start);
    if (target !== null) return this.resolve(target);
    // rev-parse also accepts a short id or a tag name. In those cases it prints a different full name, or none.
    const [id = null, name] =
      (await this.git("rev-parse", "--revs-only", start, "--symbolic-full-name", start, "--").catch(() => null))?.split(
        "\n",
      ) ?? [];
    if (start === "HEAD" && id === null) throw brokenRef(start, "git cannot read it");
    return { name: start, id: name === start || start === "HEAD" ? id : null };
  }

  private all(): Promise<Map<string, Resolved>> {
    this.forgetIfChanged();
    this.listed ??= this.git("for-each-ref", "--format=%(refname) %(objectname) %(symref)").then((text) => {
      const rows = text ? text.split("\n").map((line) => line.split(" ")) : [];
      return new Map(rows.map(([name = "", id = null, target]) => [name, { name: target || name, id }]));
    });
    return this.listed;
  }

  private forgetIfChanged(): void {
    const { commonDir, gitDir } = this.location;
    const [common, own] = [commonDir, gitDir].map((folder) => textIfPresent(`${folder}/reftable/tables.list`));
    if (common !== undefined && this.stamp === common + own) return;
    this.stamp = common && common + own;
    this.listed = undefined;
    this.outsideRefs.clear();
  }

  private git(...args: string[]): Promise<string | null> {
    return gitOutput(args, this.surroundings);
  }
}
