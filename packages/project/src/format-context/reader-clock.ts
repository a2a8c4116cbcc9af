import type { Clock } from "@trailnote/core";
import { now } from "../environment/clock.js";

/** Each of these knows the abbreviations of its own region, and calls other zones `GMT+1`. */
const LOCALES = ["en-US", "en-CA", "en-GB", "en-AU", "en-IN", "ja-JP"];

/** The time, and the zone that `TZ` or the system names. */
export function readerClock(): Required<Clock> {
  const names = new Map<number, string>();
  return {
    now: now(),
    localZone(timestamp) {
      const date = new Date(timestamp * 1000);
      const offset = -Math.trunc(date.getTimezoneOffset()) || 0;
      return {
        offset,
        // Loading `Intl` takes tens of milliseconds, and only `%Z` asks.
        get name() {
          if (!names.has(offset)) names.set(offset, zoneName(date));
          return names.get(offset) ?? "";
        },
      };
    },
  };
}

function zoneName(date: Date): string {
  const names = LOCALES.map((locale) => {
    const parts = new Intl.DateTimeFormat(locale, { timeZoneName: "short" }).formatToParts(date);
    return parts.find(({ type }) => type === "timeZoneName")?.value ?? "";
  });
  return names.find((name) => /^[A-Z]+$/.test(name)) ?? names[0] ?? "";
}
