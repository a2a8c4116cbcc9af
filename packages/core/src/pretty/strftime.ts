// Implements `--date=format:` to match git built with the GNU C library, in the C locale. The strftime packages on npm
// work in the machine's time zone, and treat flags and unknown conversions differently.
import { MONTHS, shortMonth, shortWeekday, type WallTime, WEEKDAYS, zoneText } from "./calendar.js";

const DAY = 86_400_000;
const CONVERSION = /%([-_0^#]{0,8})(\d{0,3})([EO]?)(.?)/gs;

const dayOfYear = ({ year, month, day }: WallTime): number =>
  (Date.UTC(year, month - 1, day) - Date.UTC(year, 0)) / DAY;
const daysSinceMonday = (time: WallTime): number => (time.weekday + 6) % 7;
const hourOfTwelve = (time: WallTime): number => time.hour % 12 || 12;

/** An ISO week belongs to the year of its Thursday. */
function isoWeek(time: WallTime): { year: number; week: number } {
  const thursday = new Date(Date.UTC(time.year, time.month - 1, time.day - daysSinceMonday(time) + 3));
  const year = thursday.getUTCFullYear();
  return { year, week: Math.floor((thursday.getTime() - Date.UTC(year, 0)) / DAY / 7) + 1 };
}

const NUMBERS: Record<string, [value: (time: WallTime) => number, width: number, fill?: " "]> = {
  C: [(time) => Math.floor(time.year / 100), 2],
  d: [(time) => time.day, 2],
  e: [(time) => time.day, 2, " "],
  G: [(time) => isoWeek(time).year, 1],
  g: [(time) => isoWeek(time).year % 100, 2],
  H: [(time) => time.hour, 2],
  I: [hourOfTwelve, 2],
  j: [(time) => dayOfYear(time) + 1, 3],
  k: [(time) => time.hour, 2, " "],
  l: [hourOfTwelve, 2, " "],
  M: [(time) => time.minute, 2],
  m: [(time) => time.month, 2],
  S: [(time) => time.second, 2],
  s: [(time) => time.timestamp, 1],
  U: [(time) => Math.floor((dayOfYear(time) + 7 - time.weekday) / 7), 2],
  u: [(time) => time.weekday || 7, 1],
  V: [(time) => isoWeek(time).week, 2],
  W: [(time) => Math.floor((dayOfYear(time) + 7 - daysSinceMonday(time)) / 7), 2],
  w: [(time) => time.weekday, 1],
  Y: [(time) => time.year, 1],
  y: [(time) => time.year % 100, 2],
};

const shorthand = (format: string) => (time: WallTime) => strftime(format, time);

const TEXTS: Record<string, (time: WallTime) => string> = {
  A: (time) => WEEKDAYS[time.weekday] ?? "",
  a: shortWeekday,
  B: (time) => MONTHS[time.month - 1] ?? "",
  b: shortMonth,
  c: shorthand("%a %b %e %T %Y"),
  D: shorthand("%m/%d/%y"),
  F: shorthand("%Y-%m-%d"),
  h: shortMonth,
  n: () => "\n",
  P: (time) => (time.hour < 12 ? "am" : "pm"),
  p: (time) => (time.hour < 12 ? "AM" : "PM"),
  R: shorthand("%H:%M"),
  r: shorthand("%I:%M:%S %p"),
  T: shorthand("%H:%M:%S"),
  t: () => "\t",
  X: shorthand("%T"),
  x: shorthand("%D"),
  Z: (time) => time.localZone?.name ?? "",
  z: zoneText,
  "%": () => "%",
};

export function strftime(format: string, time: WallTime): string {
  return format.replace(CONVERSION, (whole, flags: string, digits: string, _era: string, letter: string) => {
    const padding = flags.replace(/[\^#]/g, "").at(-1);
    const number = NUMBERS[letter];
    if (number) {
      const [value, width, usualFill = "0"] = number;
      const fill = padding === undefined ? usualFill : padding === "0" ? "0" : " ";
      return String(value(time)).padStart(Math.max(Number(digits), padding === "-" ? 0 : width), fill);
    }
    const text = TEXTS[letter]?.(time);
    if (text === undefined) return whole;
    return recased(text, letter, flags).padStart(Number(digits), padding === "0" ? "0" : " ");
  });
}

function recased(text: string, letter: string, flags: string): string {
  const isSwapped = flags.includes("#");
  if (letter === "P" || (isSwapped && "pZ".includes(letter))) return text.toLowerCase();
  return flags.includes("^") || (isSwapped && "AaBbh".includes(letter)) ? text.toUpperCase() : text;
}
