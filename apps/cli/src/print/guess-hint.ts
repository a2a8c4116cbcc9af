import type { Plan } from "@trailnote/core";
import type { Settings } from "@trailnote/project";
import { tell } from "../terminal/output.js";
import { isTerminal, styleFor } from "../terminal/style.js";

/** With fewer unsorted entries than this, the notes are readable as they are. */
const FEWEST_UNSORTED = 3;

/** Suggests `--guess` in a terminal if most entries are unsorted, unless the user has turned guessing on or off. */
export function guessHint({ guess }: Settings): { count(plan: Plan): void; tell(): void } {
  let [all, unsorted] = [0, 0];
  return {
    count({ releases }) {
      for (const { id, entries } of releases.flatMap(({ sections }) => sections)) {
        all += entries.length;
        if (id === "other") unsorted += entries.length;
      }
    },
    tell() {
      if (guess !== undefined || unsorted < FEWEST_UNSORTED || unsorted <= all / 2 || !isTerminal("stderr")) return;
      const advice = `${unsorted} of ${all} entries are unsorted. Try --guess, or run trailnote init.`;
      tell(advice, `${styleFor("stderr").dim("hint:")} `);
    },
  };
}
