import { type Bump, type NextVersionContext, parseVersion, type VersionScheme } from "@trailnote/core";
import { COUNTERS, type Part, parseLayout } from "./layout.js";

/**
 * Matches the versions that a project used before it switched to calendar versions. If they were ignored, the first
 * calendar release would contain the whole history.
 */
const EARLIER_VERSION = /^(?:0|[1-9]\d?)\.\d+\.\d+(?:[-+]|$)/;

export function calendarScheme(name: string): VersionScheme {
  const parts = parseLayout(name) ?? [];
  // A final counter may be omitted. If the layout has no counter, a second release in the same period adds one.
  const patterns = parts.map(({ separator, pattern, counter }, at) => {
    const source = `${separator && `[${separator}]`}(${pattern})`;
    return counter && at === parts.length - 1 ? `(?:${source})?` : source;
  });
  const layout = new RegExp(`^${patterns.join("")}${parts.at(-1)?.counter ? "" : "(?:\\.(\\d{1,9}))?"}(?!\\.?\\d)`);
  const dotted = name.replace(/[-_]/g, ".");

  function read(text: string): string | undefined {
    const [whole, ...numbers] = layout.exec(text) ?? [];
    if (whole === undefined && dotted !== name) return calendarScheme(dotted).read(text);
    const version = whole === undefined ? text : numbers.filter(Boolean).join(".") + text.slice(whole.length);
    return (whole !== undefined || EARLIER_VERSION.test(text)) && parseVersion(version) ? version : undefined;
  }

  return {
    read,
    next: (bump, context) => nextInLayout(parts, bump, context),
    spell(version) {
      let at = 0;
      return version.replace(/^[\d.]*\d/, (numbers) => numbers.replace(/\./g, () => parts[++at]?.separator ?? "."));
    },
  };
}

function nextInLayout(parts: readonly Part[], bump: Bump, context: NextVersionContext): string {
  const { previous, earlier, date, isMaintenance } = context;
  const day = new Date(date);
  const old = previous?.numbers ?? [];
  const written = isMaintenance ? /^[\d.]*\d/.exec(previous?.text ?? "")?.[0].split(".") : undefined;
  const dates = parts.map(({ spell }, at) => spell && (written?.[at] ?? spell(day)));
  const newPeriodAt = dates.findIndex((number, at) => number !== undefined && Number(number) !== old[at]);
  // Use the counter that matches the bump, or else the nearest one that the layout has.
  const level = ["major", "minor", "patch"].indexOf(bump);
  const own = parts.findIndex(({ counter }) => COUNTERS.indexOf(counter ?? "") >= level);
  const raisedAt = own >= 0 ? own : parts.findLastIndex(({ counter }) => counter);
  const changedAt = Math.min(...[newPeriodAt, raisedAt, parts.length].filter((at) => at >= 0));

  // If no recent release has a MINOR of 0, the project numbers the releases of each period from 1.
  const startOf = (at: number): number =>
    Number(
      parts[at]?.counter === "MINOR" && earlier.length > 0 && earlier.slice(-20).every(({ numbers }) => numbers[at]),
    );
  const numbers = dates.map(
    (number, at) => number ?? (at > changedAt ? startOf(at) : (old[at] ?? 0) + Number(at === changedAt)),
  );
  if (changedAt === parts.length) numbers.push((old[changedAt] ?? 0) + 1);
  return numbers.join(".");
}
