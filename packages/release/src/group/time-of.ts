import type { Signature } from "@trailnote/core";

/** The last second of the year 9999, the last that RFC 3339 can write, less a day for offsets. */
const LATEST = 253_402_214_399;

/** In RFC 3339, with the signature's own offset. */
export function timeOf({ timestamp, zone }: Pick<Signature, "timestamp" | "zone">): string {
  const [, sign = "+", hours = "00", minutes = "00"] = /^([+-])([01]\d|2[0-3])([0-5]\d)$/.exec(zone) ?? [];
  const offset = Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60);
  const local = new Date((Math.min(Math.max(timestamp, 0), LATEST) + offset) * 1000).toISOString();
  return `${local.slice(0, 19)}${sign}${hours}:${minutes}`;
}
