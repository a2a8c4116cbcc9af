import type { Clock } from "@trailnote/core";
import { now } from "../environment/clock.js";

/** Each locale knows the time zone abbreviations of its own region, and uses names such as `GMT+1` for the others. */
const LOCALES = ["en-US", "en-CA", "en-GB", "en-AU", "en-IN", "ja-JP"];

/** Returns the current time, and the time zone from `TZ` or the system. */
export function readerClock(): Required<Clock> {
  const names = new Map<number, string>();
  return {
    now: now(),
    localZone(timestamp) {
      const date = new Date(timestamp * 1000);
      const offset = -Math.trunc(date.getTimezoneOffset()) || 0;
      return {
        offset,
        // The name is computed lazily, because loading `Intl` takes tens of milliseconds and only `%Z` needs it.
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
