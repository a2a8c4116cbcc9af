import type { HookContext, NoteOrigin } from "@trailnote/core";
import { readManifest } from "@trailnote/manifests";
import { hangingIndent } from "../list-items.js";

/** What a changelog generator of Changesets makes of a summary. */
export interface EntryStyle {
  /** The whole list item, with its bullet. */
  item(summary: string, origin: NoteOrigin | undefined): string;
  /** Whether a blank line stands between items. */
  readonly isLoose: boolean;
  /** The items above the list of updated dependencies, given the commits that added their changesets. */
  dependenciesItems(origins: readonly NoteOrigin[]): string[];
}

interface GitHubOptions {
  /** The first line of an item, with tokens such as `{summary}`. */
  readonly template?: string | undefined;
  readonly thanks: boolean;
}

/** A generator that Changesets does not ship is not run. The changelog's latest entries show what it writes. */
export async function entryStyle(files: Pick<HookContext, "read">, changelog: string | null): Promise<EntryStyle> {
  const config = await readManifest(files, ".changeset/config.json");
  const generator = (config?.string("changelog") ?? config?.string("changelog", "0"))?.value;
  if (generator === "@changesets/changelog-github") {
    const template = config?.string("changelog", "1", "template")?.value;
    return gitHubStyle({ template, thanks: !config?.isTrue("changelog", "1", "disableThanks") });
  }
  if (generator === undefined || /^@changesets\/(?:cli\/changelog|changelog-git)$/.test(generator)) return GIT_STYLE;

  const text = (changelog !== null && (await files.read(changelog))) || "";
  const latest = /^- (?!Updated dependencies).*/m.exec(text)?.[0] ?? "";
  const isLoose = /^- .*\n\n?- (?!Updated dependencies)/m.exec(text)?.[0].includes("\n\n") ?? false;
  if (/^- [\da-f]{7,}: /.test(latest)) return { ...GIT_STYLE, isLoose };
  const template = templateLike(latest);
  const style =
    template === "- {summary}" ? { ...GIT_STYLE, item: plainItem } : gitHubStyle({ template, thanks: true });
  return { ...style, isLoose };
}

/** The item with a token in place of each link that stands before or after its summary. */
function templateLike(item: string): string {
  const marked = item
    .slice(2, 2000)
    .replace(/\[#\d+\]\([^)\s]+\)/g, "{pull}")
    .replace(/\[`?[\da-f]{7,40}`?\]\([^)\s]+\)/g, "{commit}")
    .replace(/\[@[\w-]+\]\([^)\s]+\)/g, "{authors}");
  const links = String.raw`(?:[([]?(?:(?:[Tt]hanks|by) )?\{\w+\}[)\]!,]{0,2} ?){1,4}`;
  const before = new RegExp(`^${links}(?:[-:] )?`).exec(marked)?.[0] ?? "";
  const after = new RegExp(` ${links}$`).exec(marked.slice(before.length))?.[0] ?? "";
  return `- ${before}{summary}${after}`;
}

function plainItem(summary: string): string {
  const lines = summary.split("\n").map((line) => line.trimEnd());
  return `- ${hangingIndent(lines.join("\n"), 2)}`;
}

const GIT_STYLE: EntryStyle = {
  item: (summary, origin) => plainItem(origin ? `${origin.commit.slice(0, 7)}: ${summary}` : summary),
  isLoose: false,
  dependenciesItems: (origins) => origins.map(({ commit }) => `- Updated dependencies [${commit.slice(0, 7)}]`),
};

const USUAL_TEMPLATE = "- {pull} {commit} Thanks {authors}! - {summary}";
/** Lines by which a summary names its own pull request, commit or authors. */
const OVERRIDE = /^[ \t]*(?:(?:pr|pull|pull request): *#?(\d+)|commit: *(\S+)|(?:author|user): *@?(\S+))[ \t]*$/gim;

function gitHubStyle({ template = USUAL_TEMPLATE, thanks }: GitHubOptions): EntryStyle {
  return {
    item(written, origin) {
      const overrides = [...written.matchAll(OVERRIDE)];
      const [first = "", ...rest] = written.replace(OVERRIDE, "").trim().split("\n");
      const links = linksFor(origin, overrides);
      const reference = links.pull || links.commit;
      const tokens: Record<string, string> = { ...links, ref: reference && `(${reference})` };
      if (!thanks) tokens.authors = "";

      // A link that is not known takes the words and brackets around its token with it.
      const line = template
        .trim()
        .replace(/[([]?(?:(?:[Tt]hanks|by) )?\{(?!summary)(\w+)\}[)\]!,]{0,2} ?/g, (part, name: string) =>
          tokens[name] ? part.replace(`{${name}}`, () => tokens[name] ?? "") : "",
        )
        .replace(/^- (?:[-:] )?/, "")
        .replace("{summary}", () => first);
      return plainItem([line, ...rest].join("\n"));
    },
    isLoose: template === USUAL_TEMPLATE || template.startsWith("\n"),
    dependenciesItems: (origins) => [
      `- Updated dependencies [${origins.map((origin) => linksFor(origin, []).commit).join(", ")}]:`,
    ],
  };
}

function linksFor(origin: NoteOrigin | undefined, overrides: readonly RegExpExecArray[]) {
  const named = (group: number): string[] => overrides.flatMap((match) => match[group] ?? []);
  const repository = /^(.*)\/commit\/\w+$/.exec(origin?.commitUrl ?? "")?.[1];
  const link = (text: string, url: string | null | undefined): string => (url ? `[${text}](${url})` : text);

  const [number] = named(1);
  const pull = number ? { text: `#${number}`, url: repository && `${repository}/pull/${number}` } : origin?.pullRequest;
  const commit = named(2)[0] ?? origin?.commit;
  const handles = named(3).length > 0 ? named(3) : [origin?.author.handle ?? []].flat();
  const host = repository && new URL(repository).origin;
  return {
    pull: pull ? link(pull.text, pull.url) : "",
    commit: commit ? link(`\`${commit.slice(0, 7)}\``, repository && `${repository}/commit/${commit}`) : "",
    authors: handles.map((handle) => link(`@${handle}`, host && `${host}/${handle}`)).join(", "),
  };
}
