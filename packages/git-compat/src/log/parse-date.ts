// Parses dates in the forms that git accepts. Date libraries do not read `2.weeks.ago`, and do not fill in missing
// parts as git does: a day with no time means that day at the current time. Git treats a date that it cannot parse as
// the current time, but here it is an error.
import { now } from "@trailnote/project";
import { badValue, type GitFlag } from "../git-flags.js";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAYS = "sunday monday tuesday wednesday thursday friday saturday".split(" ");
const NUMBERS = "last one two three four five six seven eight nine ten".split(" ");
const SECONDS: Readonly<Record<string, number>> = { second: 1, minute: 60, hour: 3600, day: 86_400, week: 604_800 };
const HOURS: Readonly<Record<string, number>> = { midnight: 0, noon: 12, tea: 17 };

const named = (names: readonly string[]): string => names.map((name) => `${name.slice(0, 3)}[a-z]*`).join("|");
const indexIn = (names: readonly string[], word = ""): number => names.findIndex((name) => name.startsWith(word));
const amount = (word = ""): number => (/^\d/.test(word) ? Number(word) : Math.max(1, NUMBERS.indexOf(word)));
const AMOUNT = `(\\d+|${NUMBERS.join("|")})[ .]*`;

/**
 * `date` holds the local date and time in its UTC fields. `zone` is in minutes east of UTC, and is set only if the text
 * gave one.
 */
interface ParsedDate {
  readonly date: Date;
  zone?: number;
  /** The seconds to subtract. They are kept separate so that a daylight saving change does not affect them. */
  secondsAgo: number;
}

type Rule = [pattern: string, apply: (parsed: ParsedDate, ...parts: (string | undefined)[]) => unknown];

function setDay({ date }: ParsedDate, year: string | undefined, month: number, day: string | undefined): boolean {
  date.setUTCFullYear(year ? Number(year) : date.getUTCFullYear(), month, day ? Number(day) : date.getUTCDate());
  return month >= 0 && month < 12 && Number(day ?? 1) <= 31;
}

/** A rule's function returns false if the text that it matched is not a valid date. */
const RULES: readonly Rule[] = [
  ["(\\d{4})[-./](\\d\\d?)[-./](\\d\\d?)t?", (at, year, month, day) => setDay(at, year, Number(month) - 1, day)],
  ["(\\d\\d?)/(\\d\\d?)/(\\d{4})", (at, month, day, year) => setDay(at, year, Number(month) - 1, day)],
  ["(\\d\\d?)\\.(\\d\\d?)\\.(\\d{4})", (at, day, month, year) => setDay(at, year, Number(month) - 1, day)],
  [
    "(\\d\\d?)(?=:| ?[ap]m)(?::(\\d\\d)(?::(\\d\\d)(?:\\.\\d+)?)?)? ?([ap]m)?",
    ({ date }, hour, minute = "0", second = "0", half) => {
      const hours = half ? (Number(hour) % 12) + (half === "pm" ? 12 : 0) : Number(hour);
      date.setUTCHours(hours, Number(minute), Number(second));
      return hours <= 24 && Number(minute) < 60;
    },
  ],
  [
    "([-+])(\\d\\d):?(\\d\\d)?|z|utc|gmt",
    (at, sign, hours = "0", minutes = "0") => {
      at.zone = (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
    },
  ],
  [
    `${AMOUNT}(second|minute|hour|day|week|month|year)s?`,
    (at, count, unit = "") => {
      at.secondsAgo += amount(count) * (SECONDS[unit] ?? 0);
      at.date.setUTCMonth(at.date.getUTCMonth() - amount(count) * (unit === "year" ? 12 : Number(unit === "month")));
    },
  ],
  [
    `${AMOUNT}(${named(WEEKDAYS)})`,
    (at, count, day) => {
      const days = (at.date.getUTCDay() - indexIn(WEEKDAYS, day?.replace(/ys$/, "y")) + 7) % 7 || 7;
      at.secondsAgo += (days + 7 * (amount(count) - 1)) * 86_400;
    },
  ],
  [`(\\d\\d?)[ .-](${named(MONTHS)})-?`, (at, day, month) => setDay(at, undefined, indexIn(MONTHS, month), day)],
  [
    `(${named(MONTHS)})(?:[ .]+(\\d\\d?)(?:st|nd|rd|th)?(?![\\d:]))?`,
    (at, month, day) => setDay(at, undefined, indexIn(MONTHS, month), day),
  ],
  ["(19[7-9]\\d|20\\d\\d)(?!\\d)", ({ date }, year) => date.setUTCFullYear(Number(year))],
  ["yesterday", ({ date }) => date.setUTCDate(date.getUTCDate() - 1)],
  ["today", ({ date }) => date.setUTCHours(0, 0, 0)],
  ["midnight|noon|tea", () => true],
  [`ago|now|at|${named(WEEKDAYS)}`, () => true],
];

/** Returns the date in seconds since the Unix epoch. */
export function parseDate(flag: Pick<GitFlag, "typed" | "value">): number {
  const text = (flag.value ?? "").trim().toLowerCase();
  const stamp = /^(?:@(\d+)|(\d{9,}))(?: [-+]\d{4})?$/.exec(text);
  if (stamp) return Number(stamp[1] ?? stamp[2]);
  if (text === "never") return 0;

  const present = new Date(now() * 1000);
  const wallClock = present.getTime() - present.getTimezoneOffset() * 60_000;
  const parsed: ParsedDate = { date: new Date(wallClock), secondsAgo: 0 };
  const rules = RULES.map(([pattern, apply]) => [new RegExp(`^(?:${pattern})[ .,]*`), apply] as const);
  let rest = text;
  do {
    const [pattern, apply] = rules.find(([one]) => one.test(rest)) ?? [];
    const [whole = "", ...parts] = pattern?.exec(rest) ?? [];
    const isRead = apply && apply(parsed, ...parts) !== false;
    if (!isRead || Number.isNaN(new Date(parsed.date.getTime() - parsed.secondsAgo * 1000).getTime())) {
      throw badValue(flag, 'a date such as 2026-01-31, 2026-01-31T12:00:00Z or "2 weeks ago"');
    }
    rest = rest.slice(whole.length);
  } while (rest !== "");

  const { date, zone, secondsAgo } = parsed;
  // A month without a year means the most recent such month.
  const namesMonth = new RegExp(`\\b(${named(MONTHS)})`).test(text) && !/\d{4}|year/.test(text);
  if (namesMonth && date.getUTCMonth() > new Date(wallClock).getUTCMonth())
    date.setUTCFullYear(date.getUTCFullYear() - 1);
  const hour = HOURS[/midnight|noon|tea/.exec(text)?.[0] ?? ""];
  // On its own, "noon" means the most recent noon.
  if (hour !== undefined && date.setUTCHours(hour, 0, 0) > wallClock && Object.hasOwn(HOURS, text)) {
    date.setUTCDate(date.getUTCDate() - 1);
  }
  const local = new Date(date.toISOString().slice(0, -1));
  return (zone === undefined ? local.getTime() : date.getTime() - zone * 60_000) / 1000 - secondsAgo;
}
