import { definePlugin } from "@trailnote/core";

const loadEcosystem = () => import("./ecosystem.js");

/** The plugin for Rust crates and Cargo workspaces. */
export default definePlugin(() => ({
  name: "cargo",
  contract: 2,
  ecosystems: {
    cargo: {
      manifests: ["Cargo.toml"],
      members: async (files) => (await loadEcosystem()).members(files),
      read: async (folder, files) => (await loadEcosystem()).read(folder, files),
      write: async (changes, files) => (await loadEcosystem()).write(changes, files),
    },
  },
}));
