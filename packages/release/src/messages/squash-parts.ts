import { type FoundTrailer, literalRegions, type PluginTrailer } from "@trailnote/core";

/** One of the commits that a forge has squashed, and listed as `* subject`. */
export interface SquashPart {
  readonly subject: string;
  readonly trailers: PluginTrailer[];
}

/** A squash with a longer list is read as a single commit. Forges list at most 250 commits. */
const MAX_PARTS = 250;
/** GitHub puts the trailers for the whole pull request below this line. */
const CLOSING_RULE = /^-{9}$/;

/**
 * Splits a squash message into its commits. `trailers` and `found` correspond by index. Trailers above the first commit
 * or below the last belong to the squash itself.
 */
export function squashParts(
  message: string,
  found: readonly FoundTrailer[],
  trailers: readonly PluginTrailer[],
): SquashPart[] {
  const lines = message.split("\n");
  const literal = literalRegions(lines);
  const parts: SquashPart[] = [];
  let owner: SquashPart | undefined;
  let hasParagraphs = false;
  let [end, next] = [0, 0];
  for (const [at, line] of lines.entries()) {
    end += line.length + 1;
    if (CLOSING_RULE.test(line)) owner = undefined;
    else if (at > 0 && line.startsWith("* ") && !literal[at]) {
      if (parts.push({ subject: line.slice(2).trim(), trailers: [] }) > MAX_PARTS) return [];
      // A forge puts each subject in its own paragraph. A list without blank lines below a subject is part of that
      // commit's body.
      const isParagraph = !lines[at - 1] && !lines[at + 1];
      if (isParagraph || !hasParagraphs) owner = parts.at(-1);
      hasParagraphs ||= isParagraph;
    }
    for (; (found[next]?.start ?? end) < end; next++) owner?.trailers.push(trailers[next] as PluginTrailer);
  }
  return parts;
}
