import { definePlugin } from "@trailnote/core";

const loadEcosystem = () => import("./ecosystem.js");

/** The plugin for Python projects and uv workspaces. */
export default definePlugin(() => ({
  name: "python",
  contract: 2,
  ecosystems: {
    python: {
      manifests: ["pyproject.toml", "setup.cfg"],
      members: async (files) => (await loadEcosystem()).members(files),
      read: async (folder, files) => (await loadEcosystem()).read(folder, files),
      write: async (changes, files) => (await loadEcosystem()).write(changes, files),
    },
  },
}));
