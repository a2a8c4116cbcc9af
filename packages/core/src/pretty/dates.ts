import type { Signature } from "../commit.js";
import { TrailnoteError } from "../error.js";
import { shortMonth, shortWeekday, twoDigits, type WallTime, wallTime, zoneText } from "./calendar.js";
import { strftime } from "./strftime.js";

/** The current time and the user's time zone. */
export interface Clock {
  /**
   * The current time in seconds since the Unix epoch. If it is omitted, relative and human dates use the default mode.
   */
  readonly now?: number | undefined;
  /** Returns the user's time zone at a given time, as minutes east of UTC and a name for `%Z`. The default is UTC. */
  readonly localZone?: ((timestamp: number) => { readonly offset: number; readonly name: string }) | undefined;
}

export type DateFormat = (date: Pick<Signature, "timestamp" | "zone">, clock?: Clock) => string;

type Style = (time: WallTime, clock: Clock, isLocal: boolean) => string;

const day = (time: WallTime): string => `${time.year}-${twoDigits(time.month)}-${twoDigits(time.day)}`;
const minute = (time: WallTime): string => `${twoDigits(time.hour)}:${twoDigits(time.minute)}`;
const second = (time: WallTime): string => `${minute(time)}:${twoDigits(time.second)}`;

const standard: Style = (time, _, isLocal) =>
  `${shortWeekday(time)} ${shortMonth(time)} ${time.day} ${second(time)} ${time.year}${isLocal ? "" : ` ${zoneText(time)}`}`;
const iso: Style = (time) => `${day(time)} ${second(time)} ${zoneText(time)}`;
const strictIso: Style = (time) =>
  `${day(time)}T${second(time)}${time.zone === 0 ? "Z" : zoneText(time).replace(/..$/, ":$&")}`;
const rfc: Style = (time) =>
  `${shortWeekday(time)}, ${time.day} ${shortMonth(time)} ${time.year} ${second(time)} ${zoneText(time)}`;

const relative: Style = (time, clock, isLocal) =>
  clock.now === undefined ? standard(time, clock, isLocal) : ago(clock.now - time.timestamp);

/**
 * Omits what the user can infer: the current year, the month and day of a recent date, and the user's own time zone.
 */
const human: Style = (time, clock, isLocal) => {
  if (clock.now === undefined) return standard(time, clock, isLocal);
  const today = localTime(clock.now, clock);
  if (time.year !== today.year) return `${shortMonth(time)} ${time.day} ${time.year}`;
  const daysAgo = time.month === today.month ? today.day - time.day : -1;
  if (daysAgo === 0) return ago(clock.now - time.timestamp);
  if (daysAgo < 0 || daysAgo >= 5) return `${shortWeekday(time)} ${shortMonth(time)} ${time.day} ${minute(time)}`;
  return `${shortWeekday(time)} ${minute(time)}${isLocal || time.zone === today.zone ? "" : ` ${zoneText(time)}`}`;
};

const STYLES = new Map<string, Style>([
  ["default", standard],
  ["relative", relative],
  ["human", human],
  ["iso", iso],
  ["iso8601", iso],
  ["iso-strict", strictIso],
  ["iso8601-strict", strictIso],
  ["rfc", rfc],
  ["rfc2822", rfc],
  ["short", day],
  ["raw", (time) => `${time.timestamp} ${zoneText(time)}`],
  ["unix", (time) => String(time.timestamp)],
]);

/** Compiles a value of git's `--date`, such as `iso`, `short-local` or `format:%Y`. */
export function compileDate(mode: string): DateFormat {
  const [, name = "", local, pattern] =
    /^(.*?)(-local)?(?::(.*))?$/s.exec(mode === "local" ? "default-local" : mode) ?? [];
  const custom: Style | undefined = name === "format" ? (time) => strftime(pattern ?? "", time) : undefined;
  const style = pattern === undefined ? STYLES.get(name) : custom;
  if (!style) {
    const remedy = `Use ${[...STYLES.keys()].join(", ")} or format:<strftime>. Add -local to the name to use your time zone.`;
    throw new TrailnoteError("bad-date-mode", `unknown date format "${mode}"`, remedy);
  }
  return ({ timestamp, zone }, clock = {}) =>
    style(local ? localTime(timestamp, clock) : wallTime(timestamp, Number(zone) || 0), clock, local !== undefined);
}

function localTime(timestamp: number, { localZone }: Clock): WallTime {
  const zone = localZone?.(timestamp) ?? { offset: 0, name: "UTC" };
  return wallTime(timestamp, Math.trunc(zone.offset / 60) * 100 + (zone.offset % 60), zone);
}

const count = (amount: number, unit: string): string => `${amount} ${unit}${amount === 1 ? "" : "s"}`;

function ago(seconds: number): string {
  if (seconds < 0) return "in the future";
  // Each unit is rounded from the one before it, not from the seconds.
  const minutes = Math.round(seconds / 60);
  const hours = Math.round(minutes / 60);
  const days = Math.round(hours / 24);
  if (seconds < 90) return `${count(seconds, "second")} ago`;
  if (minutes < 90) return `${count(minutes, "minute")} ago`;
  if (hours < 36) return `${count(hours, "hour")} ago`;
  if (days < 14) return `${count(days, "day")} ago`;
  if (days < 70) return `${count(Math.round(days / 7), "week")} ago`;
  if (days < 365) return `${count(Math.round(days / 30), "month")} ago`;
  if (days >= 5 * 365) return `${count(Math.floor((days + 183) / 365), "year")} ago`;
  const months = Math.round((days * 12) / 365);
  const years = count(Math.floor(months / 12), "year");
  return months % 12 === 0 ? `${years} ago` : `${years}, ${count(months % 12, "month")} ago`;
}
