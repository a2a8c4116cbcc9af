import { TrailnoteError } from "@trailnote/core";
import { REPAIR } from "../damage.js";
import type { StoredRef } from "../store.js";

/**
 * The packed-refs file: lines of `<id> <name>`, an annotated tag's followed by `^<peeled id>`. It is searched as text,
 * so a mirror's hundred thousand pull-request refs cost nothing but the search.
 */
export class PackedRefs {
  /** The refs beneath this prefix have a `^` line if they need one. Null where the file makes no such promise. */
  private readonly peeledBeneath: string | null;

  constructor(
    private readonly text: string,
    private readonly idLength: number,
  ) {
    const traits = /^# pack-refs with:(.*)/.exec(text)?.[1]?.split(" ") ?? [];
    this.peeledBeneath = traits.includes("fully-peeled") ? "" : traits.includes("peeled") ? "refs/tags/" : null;
    // A damaged line could have been a release's tag, so none is passed over.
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
