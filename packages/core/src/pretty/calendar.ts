export const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
export const MONTHS = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];

/** A point in time, as a clock in a particular time zone shows it. */
export interface WallTime {
  readonly timestamp: number;
  /** The zone as git writes it, read as a decimal number: -330 for `-0330`. */
  readonly zone: number;
  /** The user's local time zone, if the time is shown in that zone. Its name is read only for `%Z`. */
  readonly localZone: { readonly name: string } | undefined;
  readonly year: number;
  /** January is 1. */
  readonly month: number;
  readonly day: number;
  /** Sunday is 0. */
  readonly weekday: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

export function wallTime(timestamp: number, zone: number, localZone?: WallTime["localZone"]): WallTime {
  const minutes = Math.trunc(zone / 100) * 60 + (zone % 100);
  const date = new Date((timestamp + minutes * 60) * 1000);
  // Like git, show an out-of-range date as the Unix epoch.
  if (Number.isNaN(date.getTime())) return wallTime(0, 0);
  return {
    timestamp,
    zone,
    localZone,
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    weekday: date.getUTCDay(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
  };
}

export const twoDigits = (value: number): string => String(value).padStart(2, "0");
export const shortWeekday = (time: WallTime): string => WEEKDAYS[time.weekday]?.slice(0, 3) ?? "";
export const shortMonth = (time: WallTime): string => MONTHS[time.month - 1]?.slice(0, 3) ?? "";
export const zoneText = ({ zone }: WallTime): string =>
  (zone < 0 ? "-" : "+") + String(Math.abs(zone)).padStart(4, "0");
