import { TrailnoteError } from "@trailnote/core";
import type { Store } from "../store.js";

const MIN_LENGTH = 4;
const DEFAULT_LENGTH = 7;

/** See `History.abbreviate`. */
export function abbreviator(store: Store): (id: string, minimum?: number) => string {
  let configured: number | undefined;
  return (id, minimum) => {
    configured ??= configuredLength(store);
    const length = Math.max(minimum ?? configured, MIN_LENGTH);
    return length >= id.length ? id : id.slice(0, Math.max(length, store.ids.sharedDigits(id) + 1));
  };
}

function configuredLength({ config, ids, idLength }: Store): number {
  const setting = config.get("core.abbrev") ?? "auto";
  // Among 2^n ids a collision is likely at 2n bits, which is n/2 digits.
  if (/^auto$/i.test(setting)) return Math.max(DEFAULT_LENGTH, Math.ceil(ids.packedCount().toString(2).length / 2));
  if (/^(?:no|off|false|)$/i.test(setting)) return idLength;
  if (/^\d+$/.test(setting) && Number(setting) >= MIN_LENGTH) return Number(setting);
  throw new TrailnoteError(
    "bad-git-config",
    `core.abbrev has the invalid value "${setting}"`,
    `Set it to auto, no, or ${MIN_LENGTH} or more.`,
  );
}
