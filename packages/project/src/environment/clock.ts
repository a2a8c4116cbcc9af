import { TrailnoteError } from "@trailnote/core";

/** Returns the current time in seconds since the Unix epoch. `SOURCE_DATE_EPOCH` overrides it. */
export function now(): number {
  const fixed = process.env.SOURCE_DATE_EPOCH;
  if (!fixed) return Math.floor(Date.now() / 1000);
  if (!/^\d{1,11}$/.test(fixed)) {
    throw new TrailnoteError(
      "bad-clock",
      `SOURCE_DATE_EPOCH has the invalid value "${fixed}"`,
      "Set it to whole seconds since 1970.",
    );
  }
  return Number(fixed);
}

/** Returns today's date in the machine's time zone, as `YYYY-MM-DD`. */
export function today(): string {
  const moment = new Date(now() * 1000);
  return new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
