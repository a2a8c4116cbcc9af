import { TrailnoteError } from "@trailnote/core";
import type { CommonFlags } from "../terminal/flags.js";

/**
 * The default command gets every word that is not a command's name, and would report `relese` as an unknown revision.
 * This throws a more helpful error first, unless the repository does have a branch or a tag of that name.
 */
export async function refuseMistypedCommand(word: string, commands: string[], flags: CommonFlags): Promise<void> {
  const looksLikeCommand = /^[a-z][a-z-]*$/i.test(word) && !/^[a-f]{7,}$|^HEAD$/.test(word);
  if (!looksLikeCommand || (await isRevision(word, flags))) return;
  const message = `"${word}" is not a command, and the repository has no branch or tag of that name`;
  throw new TrailnoteError("bad-usage", message, await suggestCommands(word, commands));
}

async function isRevision(word: string, { cwd, backend }: CommonFlags): Promise<boolean> {
  const { openHistory } = await import("@trailnote/history");
  const history = await openHistory({ cwd, backend }).catch((error) => {
    if (error instanceof TrailnoteError && error.code === "no-repository") return null;
    throw error;
  });
  try {
    return history !== null && (await history.find(word)) !== null;
  } finally {
    await history?.close();
  }
}

async function suggestCommands(word: string, commands: string[]): Promise<string> {
  const { closest, distance } = await import("fastest-levenshtein");
  const typed = word.toLowerCase();
  const nearest = closest(typed, commands);
  const related = commands.filter((name) => (typed.length > 2 && name.includes(typed)) || typed.startsWith(name));
  const meant = related.length === 0 && distance(typed, nearest) <= 2 ? [nearest] : related;
  if (meant.length === 0) return "Run trailnote --help to list the commands.";
  return `Did you mean ${meant.map((name) => `trailnote ${name}`).join(" or ")}?`;
}
