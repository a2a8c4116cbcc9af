/** A version in any scheme, split into the parts that determine its order. */
export interface Version {
  /** The original text. */
  readonly text: string;
  /** The text without its prerelease and build parts. For a prerelease, this is the release that it leads to. */
  readonly stable: string;
  /** The PEP 440 epoch, which is the number before `!`. The default is 0. */
  readonly epoch: number;
  readonly numbers: readonly number[];
  /**
   * Greater than 0 for a version that comes after the release with the same numbers. It is 1 in `3.3a` and in
   * `1.0.post0`.
   */
  readonly revision: number;
  /** Empty for a stable version. */
  readonly prerelease: readonly (string | number)[];
  /** The build metadata, which is the text after `+`. */
  readonly build: string;
}

const NUMBERS = String.raw`(?:(\d{1,4})!)?(\d{1,16}(?:\.\d{1,16}){0,7})`;
const VERSION = new RegExp(String.raw`^${NUMBERS}(?!\.?\d)([\w.-]{0,200})(?:\+([\w.-]{1,200}))?$`);

const SEMANTIC_PRERELEASE = /^-[\da-z-]+(?:\.[\da-z-]+)*$/i;
/**
 * A letter suffix. OpenSSL continued from `z` to `za`. The letter `x` is excluded because it is a wildcard for any
 * number.
 */
const LETTER = /^(?:z[a-z]|[a-wyz])$/;
/** Suffixes that mark a stable release. Most come from Java projects. */
const FINAL = /^(?:\.(?:final|release|ga)|-stable)$/i;
const POST = /^(?:[-._]?post[-._]?|_?p(?=\d))(\d{0,9})/i;
const WORD = "alpha|beta|preview|pre|milestone|snapshot|dev|post|rc|cr|[abcm]";
const KNOWN_WORDS = String.raw`(?:[-._]?(?:${WORD})(?:[-._]?\d{1,16})?){1,3}`;
const NUMBERED_WORD = String.raw`-[a-z][a-z-]{0,40}(?:\d{0,16}\.)?\d{1,16}`;
const PRERELEASE = new RegExp(`^(?:${KNOWN_WORDS}|${NUMBERED_WORD})$`, "i");
/** Maps prerelease words to spellings that sort correctly in alphabetical order. A number sorts below every word. */
const RANKED = new Map<string, string | number>([
  ["dev", 0],
  ["a", "alpha"],
  ["b", "beta"],
  ["m", "milestone"],
  ["c", "rc"],
  ["cr", "rc"],
]);

const identifier = (text: string): string | number => (/^\d+$/.test(text) ? Number(text) : text);

/**
 * Parses a version in any scheme, such as `1.2.0-rc.1+b5`, `24.1`, `256`, `3.3a`, `1.0rc1`, `1.0.post1` or `2026.06.0`.
 * The text must have no prefix, and must have dots between its numbers. Semantic versions are interpreted as semver.org
 * specifies.
 */
export function parseVersion(text: string): Version | null {
  const match = VERSION.exec(text);
  if (!match) return null;
  const [, epoch, dotted = "", suffix = "", build = ""] = match;
  const numbers = dotted.split(".").map(Number);
  const start = epoch === undefined ? dotted : `${epoch}!${dotted}`;
  const version = (kept: string, revision: number, prerelease: Version["prerelease"]): Version => ({
    text,
    stable: start + kept,
    epoch: Number(epoch ?? 0),
    numbers,
    revision,
    prerelease,
    build,
  });

  if (suffix === "" || FINAL.test(suffix)) return version(suffix, 0, []);
  if (numbers.length === 3 && SEMANTIC_PRERELEASE.test(suffix)) {
    return version("", 0, suffix.slice(1).split(".").map(identifier));
  }
  if (LETTER.test(suffix)) return version(suffix, Number.parseInt(suffix, 36) - 9, []);
  const [post = "", count] = POST.exec(suffix) ?? [];
  const rest = suffix.slice(post.length);
  if (rest !== "" && !PRERELEASE.test(rest)) return null;
  const words = rest.toLowerCase().match(/[a-z]+|\d+/g) ?? [];
  const prerelease = words.map((word) => RANKED.get(word) ?? identifier(word));
  return version(post, post === "" ? 0 : Number(count) + 1, prerelease);
}
