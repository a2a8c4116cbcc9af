import { TrailnoteError } from "../error.js";

const MAGIC_WORDS = ["top", "exclude", "literal", "glob", "icase"] as const;
type Magic = (typeof MAGIC_WORDS)[number];

/** A pathspec, as defined in gitglossary(7). */
export interface Pathspec {
  /**
   * A folder relative to the repository root, with a trailing `/`, or `""` for the root. Wildcards and magic do not
   * apply to it.
   */
  readonly base: string;
  /** The part after `base`. An empty pattern matches everything in `base`, and a trailing `/` matches only a folder. */
  readonly pattern: string;
  readonly magic: readonly Magic[];
}

const LONG_MAGIC = /^:\(([^)]*)\)/;
/** Git reserves most of these characters for future use, and rejects them. */
const SHORT_MAGIC = /^:([/!^"#%&',;<=>@_`~-]*):?/;
const SIGNS: Readonly<Record<string, Magic>> = { "/": "top", "!": "exclude", "^": "exclude" };

/** Separates the magic prefix from the path. The path itself is returned as it was written. */
export function parsePathspec(text: string): Pathspec {
  const badPath = (problem: string, remedy: string) =>
    new TrailnoteError("bad-path", `the path "${text}" ${problem}`, remedy);
  const long = LONG_MAGIC.exec(text);
  if (!long && text.startsWith(":("))
    throw badPath('has no closing ")"', "Close the list of magic words, as in :(top)src.");
  const [prefix = "", written = ""] = long ?? SHORT_MAGIC.exec(text) ?? [];
  const words = long ? written.split(",").filter(Boolean) : [...written].map((sign) => SIGNS[sign] ?? sign);
  const magic = words.map((word) => {
    const known = MAGIC_WORDS.find((one) => one === word);
    if (!known) throw badPath(`has the unsupported magic word "${word}"`, `Use one of ${MAGIC_WORDS.join(", ")}.`);
    return known;
  });
  if (magic.includes("literal") && magic.includes("glob"))
    throw badPath("is both literal and a glob", "Remove either the literal or the glob magic word.");
  return { base: "", pattern: text.slice(prefix.length), magic };
}
