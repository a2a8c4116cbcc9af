// Parses calendar layouts, using the tokens from calver.org.

interface DateToken {
  readonly pattern: string;
  valueOn(day: Date): number;
}

const DAY_MS = 86_400_000;
const year = (day: Date): number => day.getUTCFullYear();
const month = (day: Date): number => day.getUTCMonth() + 1;
/** Weeks are counted from 1 January, so that a week always belongs to the year in the version. An ISO week may not. */
const week = (day: Date): number => Math.floor((day.getTime() - Date.UTC(year(day), 0)) / DAY_MS / 7) + 1;

const DATE_TOKENS: Readonly<Record<string, DateToken>> = {
  YYYY: { pattern: "(?:19|2\\d)\\d\\d", valueOn: year },
  YY: { pattern: "\\d{1,3}", valueOn: (day) => year(day) - 2000 },
  "0Y": { pattern: "\\d{2,3}", valueOn: (day) => year(day) - 2000 },
  MM: { pattern: "1[0-2]|0?[1-9]", valueOn: month },
  "0M": { pattern: "1[0-2]|0?[1-9]", valueOn: month },
  WW: { pattern: "[1-4]\\d|5[0-3]|0?\\d", valueOn: week },
  "0W": { pattern: "[1-4]\\d|5[0-3]|0?\\d", valueOn: week },
  DD: { pattern: "[12]\\d|3[01]|0?[1-9]", valueOn: (day) => day.getUTCDate() },
  "0D": { pattern: "[12]\\d|3[01]|0?[1-9]", valueOn: (day) => day.getUTCDate() },
};

export const COUNTERS: readonly string[] = ["MAJOR", "MINOR", "MICRO"];

/** One number in a version: either a counter, or date tokens that are written together, as in `YYYY0M0D`. */
export interface Part {
  /** The character that precedes this number in a tag. */
  readonly separator: string;
  readonly pattern: string;
  readonly counter?: string;
  spell?(day: Date): string;
}

const DATE_TOKEN = new RegExp(Object.keys(DATE_TOKENS).join("|"), "g");

/** Returns null if the name is not a valid layout. A layout must include a year. */
export function parseLayout(name: string): Part[] | null {
  const parts: Part[] = [];
  for (const written of name.replace(/[-.]?MODIFIER$/, "").split(/(?=[-._])/)) {
    const separator = parts.length === 0 ? "" : written.charAt(0);
    const text = written.slice(separator.length);
    const tokens = text.match(DATE_TOKEN) ?? [];
    if (COUNTERS.includes(text)) parts.push({ separator, pattern: "\\d{1,9}", counter: text });
    else if (text !== "" && tokens.join("") === text) parts.push({ separator, ...datePart(tokens) });
    else return null;
  }
  return /YY|0Y/.test(name) && parts.length <= 6 ? parts : null;
}

function datePart(tokens: readonly string[]): Omit<Part, "separator"> {
  const spellOne = (token: string, day: Date): string =>
    String(DATE_TOKENS[token]?.valueOn(day)).padStart(token.startsWith("0") ? 2 : 1, "0");
  return {
    pattern: tokens.map((token) => `(?:${DATE_TOKENS[token]?.pattern})`).join(""),
    spell: (day) => tokens.map((token) => spellOne(token, day)).join(""),
  };
}
