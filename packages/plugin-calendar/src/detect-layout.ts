import type { DatedVersion } from "@trailnote/core";

const DAY_MS = 86_400_000;
/** A tag may be created slightly before or after the date in its name, and a patch release may follow months later. */
const TOLERANCE = { day: 3 * DAY_MS, month: 10 * DAY_MS, patch: 365 * DAY_MS };

/** Returns the layout that the highest few versions follow, provided that each one matches the date of its tag. */
export function detectLayout(versions: readonly DatedVersion[]): string | undefined {
  const dated = versions.filter(({ date }) => date !== undefined);
  const hasLongYears = (dated.at(-1)?.numbers[0] ?? 0) > 1000;
  // Lower versions may date from before the project switched to calendar versions.
  const recent = dated.filter(({ numbers: [first = 0] }) => !hasLongYears || first > 1000);
  if (recent.length === 0) return undefined;
  if (recent.every(({ numbers: [day = 0, micro], date }) => day > 1e7 && matchesDate(splitDay(day), date, micro))) {
    return `YYYY0M0D${recent.every(({ numbers }) => numbers.length > 1) ? ".MICRO" : ""}`;
  }

  const isPadded = (at: number): boolean =>
    versions.slice(-50).some(({ text }) => /^0\d/.test(text.split(".")[at] ?? ""));
  const isMonthly = recent.every(({ numbers: [year = 0, month = 0, micro], date }) =>
    matchesDate([year, month], date, micro),
  );
  if (hasLongYears && !isMonthly) return countedByYear(recent);
  // Version 26.1 in January 2026 may be a coincidence, so a short year needs more evidence.
  const months = new Set(recent.map(({ numbers }) => numbers.slice(0, 2).join()));
  if (!isMonthly || !(hasLongYears || isPadded(1) || months.size > 2)) return undefined;
  const start = `${hasLongYears ? "YYYY" : "YY"}.${isPadded(1) ? "0M" : "MM"}`;
  const isDaily = recent.every(({ numbers, date }) => numbers[2] && matchesDate(numbers.slice(0, 3), date));
  if (isDaily && (isPadded(2) || recent.some(({ numbers: [, , day = 0] }) => day > 5))) {
    return `${start}.${isPadded(1) || isPadded(2) ? "0D" : "DD"}`;
  }
  return recent.every(({ numbers }) => numbers.length > 2) ? `${start}.MICRO` : start;
}

/**
 * Detects layouts such as 2025.1, 2025.2, 2026.1. Only releases in two different years show that the first number is
 * the year.
 */
function countedByYear(recent: readonly DatedVersion[]): string | undefined {
  const isYearly = recent.every(
    ({ numbers: [year, minor, micro], date }) => minor !== undefined && (micro || date?.startsWith(`${year}-`)),
  );
  const firsts = recent.filter(({ numbers: [, , micro] }) => !micro);
  if (!isYearly || new Set(firsts.map(({ numbers }) => numbers[0])).size < 2) return undefined;
  return recent.some(({ numbers }) => numbers.length > 2) ? "YYYY.MINOR.MICRO" : "YYYY.MINOR";
}

const splitDay = (day: number): number[] => [Math.floor(day / 1e4), Math.floor(day / 100) % 100, day % 100];

function matchesDate([written = 0, month = 0, day]: readonly number[], date = "", patch = 0): boolean {
  const year = written < 1000 ? written + 2000 : written;
  const start = Date.UTC(year, month - 1, day ?? 1);
  const [end, tolerance] = day === undefined ? [Date.UTC(year, month), TOLERANCE.month] : [start, TOLERANCE.day];
  const time = Date.parse(date);
  return month >= 1 && month <= 12 && time >= start - tolerance && time <= end + tolerance + (patch && TOLERANCE.patch);
}
