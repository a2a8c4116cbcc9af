import { defineConfig } from "rolldown";
import { licenceNotices } from "./scripts/licence-notices.js";

// Each `import()` becomes a file of its own, so that a command loads only what it uses.
const program = defineConfig({
  input: { main: "src/main.ts" },
  platform: "node",
  plugins: [licenceNotices()],
  resolve: { mainFields: ["module", "main"] },
  output: {
    dir: "dist",
    cleanDir: true,
    format: "cjs",
    entryFileNames: "[name].cjs",
    chunkFileNames: "chunks/[name].cjs",
  },
});

const interpretTrailers = defineConfig({
  ...program,
  input: { main: "src/interpret-trailers/main.ts" },
  plugins: [],
  output: { ...program.output, dir: "dist/interpret-trailers" },
});

export default [program, interpretTrailers];
