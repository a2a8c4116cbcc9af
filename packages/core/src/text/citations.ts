/** What a text may cite a change by. */
export interface Citable {
  /** Full commit ids. */
  readonly commits: readonly string[];
  /** Pull requests and issues, as in `#7`, `!7`, `acme/rope#7`, `KITE-12` or a URL. */
  readonly references: readonly { readonly text: string }[];
}

/** `#7`, `!7` and `acme/rope#7`, but not the character reference `&#39;`. */
const SIGNED_NUMBER = /(?<![\w&./-])(?:PR|MR|issue|([\w.-]{1,100}\/[\w.-]{1,100}))?\\?[#!](\d{1,9})(?!\w)/gi;
/** `GH-7`, `PR 7` and `issue 7`. */
const NAMED_NUMBER = /\b(?:gh|pr|mr|pull request|issue)[- ](\d{1,9})(?!\w|\.\d)/gi;
/** Sphinx roles, which may list several numbers: :issue:`7, 8`. */
const ROLE = /:(?:gh[-_]?)?(?:pr|mr|pull|issues?|ticket|bug|gh):`([\d#, ]{1,200})`/gi;
const LINK =
  /\/([\w.-]{1,100}\/[\w.-]{1,100})\/(?:-\/)?(?:pulls?|issues|merge_requests|pull-requests)\/(\d{1,9})(?!\d)/g;
/** Tracker keys and advisories, such as `KITE-12` and `CVE-2026-1234`. */
const KEY = /\b[a-z][a-z\d]{1,20}(?:-[a-z\d]{1,20}){1,3}\b/gi;
const COMMIT_ID = /\b[\da-f]{7,64}\b/g;

/**
 * Reads a text once, and returns a function that says whether it cites a change's pull request, issue or commit id.
 * With `repositoryUrl`, a link to another repository's issue 7 does not cite this repository's `#7`.
 */
export function citationTest(text: string, repositoryUrl?: string | null): (change: Citable) => boolean {
  const cited = new Set(citedNames(text, repositoryUrl));
  const ids = new Set(text.match(COMMIT_ID));
  const lengths = new Set([...ids].map((id) => id.length));
  return ({ commits, references }) =>
    commits.some((commit) => [...lengths].some((length) => ids.has(commit.slice(0, length)))) ||
    references.some((reference) => citedNames(reference.text, repositoryUrl).some((name) => cited.has(name)));
}

/** One spelling for each citation: `#7` in this repository, `acme/rope#7` in another, and keys in lower case. */
function citedNames(text: string, repositoryUrl: string | null | undefined): string[] {
  const own = repositoryUrl?.toLowerCase().replace(/\/$/, "");
  const named = (repository: string | undefined, number: string | undefined): string => {
    const name = repository?.toLowerCase() ?? "";
    return own?.endsWith(`/${name}`) ? `#${number}` : `${name}#${number}`;
  };
  return [
    ...Array.from(text.matchAll(SIGNED_NUMBER), ([, repository, number]) => named(repository, number)),
    ...Array.from(text.matchAll(NAMED_NUMBER), ([, number]) => `#${number}`),
    ...[...text.matchAll(ROLE)].flatMap(([, list = ""]) => list.match(/\d+/g)?.map((number) => `#${number}`) ?? []),
    ...Array.from(text.matchAll(LINK), ([, repository, number]) => named(own ? repository : undefined, number)),
    ...(text.match(KEY) ?? []).filter((key) => /^[A-Z]/.test(key) && /\d/.test(key)).map((key) => key.toLowerCase()),
  ];
}
