import { definePlugin } from "@trailnote/core";

const loadEcosystem = () => import("./ecosystem.js");

/** The plugin for npm, pnpm, Yarn and Bun workspaces. */
export default definePlugin(() => ({
  name: "npm",
  contract: 2,
  ecosystems: {
    npm: {
      manifests: ["package.json"],
      ownsNested: true,
      members: async (files) => (await loadEcosystem()).members(files),
      read: async (folder, files) => (await loadEcosystem()).read(folder, files),
      write: async (changes, files) => (await loadEcosystem()).write(changes, files),
    },
  },
}));
