import { TrailnoteError } from "@trailnote/core";
import { REPAIR } from "../damage.js";
import type { StoredRef } from "../store.js";

/**
 * Reads the packed-refs file. Each line is `<id> <name>`, and the line for an annotated tag is followed by
 * `^<peeled id>`. The file is searched as text instead of being parsed, so a mirror with a hundred thousand pull
 * request refs costs only the search.
 */
export class PackedRefs {
  /**
   * The file guarantees that refs with this prefix have a `^` line if they need one. Null if it makes no such
   * guarantee.
   */
  private readonly peeledBeneath: string | null;

  constructor(
    private readonly text: string,
    private readonly idLength: number,
  ) {
    const traits = /^# pack-refs with:(.*)/.exec(text)?.[1]?.split(" ") ?? [];
    this.peeledBeneath = traits.includes("fully-peeled") ? "" : traits.includes("peeled") ? "refs/tags/" : null;
    // A damaged line could have been a release tag, so it is an error and is never skipped.
    const id = `[0-9a-f]{${idLength}}`;
    const bad = new RegExp(`(?:^|\\n)(?!$|#|${id} refs/[^\\0- ]+\\r?\\n|\\^${id}\\r?\\n)`).exec(text);
    if (!bad) return;
    const line = text.slice(0, bad.index + bad[0].length).split("\n").length;
    throw new TrailnoteError("broken-ref", `Line ${line} of the packed-refs file is damaged`, REPAIR);
  }

  idOf(name: string): string | null {
    return this.startingWith(name).find((ref) => ref.name === name)?.id ?? null;
  }

  startingWith(prefix: string): StoredRef[] {
    const { text, idLength, peeledBeneath } = this;
    const refs: StoredRef[] = [];
    const needle = ` ${prefix}`;
    for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + 1)) {
      const end = text.indexOf("\n", at);
      const name = text.slice(at + 1, text[end - 1] === "\r" ? end - 1 : end);
      if (!name.startsWith("refs/")) continue;
      const id = text.slice(at - idLength, at);
      const isPeeled = peeledBeneath !== null && name.startsWith(peeledBeneath);
      const peeled = text[end + 1] === "^" ? text.slice(end + 2, end + 2 + idLength) : isPeeled ? id : undefined;
      refs.push({ name, id, peeled });
    }
    return refs;
  }
}
