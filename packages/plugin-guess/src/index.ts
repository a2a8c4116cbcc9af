import { definePlugin } from "@trailnote/core";

type Implementation = typeof import("./implementation.js");

export default definePlugin(() => {
  let implementation: Promise<Implementation> | undefined;
  const load = (): Promise<Implementation> => (implementation ??= import("./implementation.js"));
  return {
    name: "guess",
    contract: 2,
    guess: async (commit) => (await load()).guessSection(commit),
    fold: async ({ section, text }) => (section === "dependencies" ? (await load()).foldOf(text) : undefined),
  };
});
