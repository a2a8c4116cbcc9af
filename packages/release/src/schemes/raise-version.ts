import type { Bump, Version } from "@trailnote/core";

/**
 * Returns the stable version after `previous`. It has as many numbers as the `earlier` versions with the same kind of
 * bump: after 24.1 and 24.1.1, a minor release is 24.2, and a patch after that is 24.2.1.
 */
export function raiseVersion(previous: Version, bump: Exclude<Bump, "none">, earlier: readonly Version[]): string {
  const { numbers, revision, stable } = previous;
  const place = placeOf(previous, bump, earlier);
  const lastPatch = [...earlier, previous].findLast((one) => one.revision > 0 || one.numbers[place]);
  const usesLetters = bump === "patch" && numbers.length < 4 && /\d[a-z]+$/.test(lastPatch?.stable ?? "");
  if (usesLetters && lastPatch?.revision && revision < LETTERS.length) {
    return stable.replace(/[a-z]*$/, LETTERS.charAt(revision));
  }

  // 1.9.17p2 follows 1.9.17p1. If every release has such a suffix, a new version starts at p1.
  const mark = /(?<=\d)_?p(?=\d+$)/i.exec(stable)?.[0];
  if (mark && bump === "patch") return stable.replace(/\d+$/, (count) => `${Number(count) + 1}`);
  const isAlwaysMarked = mark && earlier.length >= 10 && earlier.slice(-10).every((one) => one.revision > 0);

  const lastRaisedAt = (at: number): Version | undefined =>
    [...earlier, previous].findLast(
      (one) => (isAlwaysMarked || !one.revision) && !one.numbers.slice(at + 1).some(Boolean),
    );
  const model = lastRaisedAt(place) ?? lastRaisedAt(place + 1) ?? previous;
  const [, epoch = "", written = ""] = /^(\d+!)?([\d.]*\d)/.exec(stable) ?? [];
  const raised = Array.from({ length: Math.max(place + 1, model.numbers.length) }, (_, at) => {
    const number = at > place ? 0 : (numbers[at] ?? 0) + Number(at === place);
    // Keep any zero padding, so that 05 follows 04.
    const old = written.split(".")[at] ?? "";
    return String(number).padStart(old.startsWith("0") ? old.length : 1, "0");
  });
  if (isAlwaysMarked) return `${raised.join(".")}${mark}1`;
  // Keep a suffix such as Java's `.Final`.
  return epoch + raised.join(".") + (revision === 0 ? stable.slice(epoch.length + written.length) : "");
}

/** The letters stop before `x`, which is a wildcard for any number. */
const LETTERS = "abcdefghijklmnopqrstuvw";

/** Returns the index of the number that a bump increments. */
function placeOf({ numbers }: Version, bump: Bump, earlier: readonly Version[]): number {
  const recent = earlier.slice(-20).map((one) => one.numbers.length);
  if (bump === "major") return 0;
  // If releases are a single number, such as 256, a second number counts their patches.
  if (numbers.length === 1 || recent.includes(1)) {
    const most = Math.max(numbers.length, ...recent);
    if (most < 3) return bump === "patch" ? most - 1 : 0;
  }
  // Ten consecutive releases without a third number, such as 16.0 to 16.9, show that the project does not use one.
  const hasNoThird =
    recent.length >= 10 && earlier.slice(-10).every((one) => one.numbers.length === 2 && !one.revision);
  if (bump === "minor" || hasNoThird) return 1;
  return numbers[3] ? 3 : 2;
}
