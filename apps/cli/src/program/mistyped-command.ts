import { TrailnoteError } from "@trailnote/core";
import type { Command } from "commander";

/** As the default command, `notes` is handed every word that names no other. */
export async function asMistypedCommand(error: unknown, { parent }: Command): Promise<TrailnoteError | undefined> {
  const [word = ""] = parent?.args ?? [];
  if (!(error instanceof TrailnoteError) || !["unknown-revision", "bad-usage"].includes(error.code)) return undefined;
  const { closest, distance } = await import("fastest-levenshtein");
  const meant = closest(word, parent?.commands.map((other) => other.name()) ?? []);
  if (meant === word || word.startsWith("-") || distance(word, meant) > 2) return undefined;
  return new TrailnoteError("bad-usage", `"${word}" is no command or revision`, `Did you mean trailnote ${meant}?`);
}
