import { definePlugin } from "@trailnote/core";

const loadEcosystem = () => import("./ecosystem.js");

/** The plugin for Go modules. */
export default definePlugin(() => ({
  name: "go",
  contract: 2,
  ecosystems: {
    go: {
      manifests: ["go.mod"],
      members: async (files) => (await loadEcosystem()).members(files),
      read: async (folder, files) => (await loadEcosystem()).read(folder, files),
      write: async (changes, files) => (await loadEcosystem()).write(changes, files),
    },
  },
}));
