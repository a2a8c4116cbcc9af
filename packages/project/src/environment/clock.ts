import { TrailnoteError } from "@trailnote/core";

/** Seconds since the epoch. `SOURCE_DATE_EPOCH` sets it. */
export function now(): number {
  const fixed = process.env.SOURCE_DATE_EPOCH;
  if (!fixed) return Math.floor(Date.now() / 1000);
  if (!/^\d{1,11}$/.test(fixed)) {
    throw new TrailnoteError("bad-clock", `SOURCE_DATE_EPOCH is "${fixed}"`, "Set it to whole seconds since 1970.");
  }
  return Number(fixed);
}

/** The day in the machine's time zone, as `YYYY-MM-DD`. */
export function today(): string {
  const moment = new Date(now() * 1000);
  return new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
