import type { IdCatalog } from "../store.js";
import { commonDigits } from "./hex.js";
import type { PackIndex } from "./pack-index.js";

/** `loose` returns the ids of the loose objects that start with the two given digits. */
export function idCatalog(
  indexes: () => readonly PackIndex[],
  loose: (digits: string) => readonly string[],
): IdCatalog {
  return {
    startingWith(prefix) {
      const packed = indexes().flatMap((index) => index.startingWith(prefix));
      return [...new Set([...packed, ...loose(prefix.slice(0, 2)).filter((id) => id.startsWith(prefix))])];
    },
    sharedDigits(id) {
      let most = 0;
      for (const index of indexes()) most = Math.max(most, index.sharedDigits(id));
      for (const other of loose(id.slice(0, 2))) if (other !== id) most = Math.max(most, commonDigits(id, other));
      return most;
    },
    packedCount: () => indexes().reduce((sum, { count }) => sum + count, 0),
  };
}
