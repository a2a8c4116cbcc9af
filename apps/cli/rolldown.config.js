import { defineConfig } from "rolldown";
import { licenceNotices } from "./scripts/licence-notices.js";
import { lighterImports } from "./scripts/lighter-imports.js";
import { packageSourceMaps } from "./scripts/source-maps.js";

/**
 * Each file costs most of a millisecond to load, so these modules are bundled with all that they import, except for
 * what an earlier group took. A file is loaded when it is first used. Most notes never use `entities` or `parser`.
 */
const GROUPS = {
  failure: /src[\\/]terminal[\\/]failure\.ts$/,
  messages: /src[\\/]commands[\\/]interpret-words\.ts$/,
  check: /src[\\/]print[\\/]print-file-check\.ts$/,
  planning: /src[\\/]print[\\/]print-(?:notes|bump)\.ts$/,
  entities: /[\\/]node_modules[\\/]character-entities[\\/]/,
  writer: /[\\/]node_modules[\\/]mdast-util-to-markdown[\\/]/,
  parser: /[\\/]node_modules[\\/](?:unified|remark-parse)[\\/]/,
  markdown: /[\\/]render-markdown\.js$/,
};

/** A cached script cannot use `import()`, so the loader provides `module.import`. jiti loads users' modules with it. */
const lentImport = {
  name: "lent-import",
  transform: {
    filter: { id: /[\\/]jiti-static\.mjs$/ },
    handler: (code) => ({ code: code.replace("=> import(id)", "=> module.import(id)"), map: null }),
  },
};

// Every other `import()` becomes a file of its own, so that a command loads only what it uses.
export const command = defineConfig({
  input: { run: "src/run.ts" },
  platform: "node",
  plugins: [packageSourceMaps(), lighterImports(), lentImport, licenceNotices()],
  resolve: { mainFields: ["module", "main"] },
  output: {
    dir: "dist",
    cleanDir: true,
    // Minifying merges statements, which coverage must count one by one.
    minify: !process.env.TRAILNOTE_COVERAGE,
    sourcemap: true,
    sourcemapExcludeSources: true,
    charset: "ascii",
    format: "cjs",
    // Strict, as the source is. With `var`, no call has to check that its function is defined yet.
    strict: true,
    topLevelVar: true,
    dynamicImportInCjs: false,
    entryFileNames: "[name].cjs",
    chunkFileNames: "chunks/[name].cjs",
    codeSplitting: { groups: Object.entries(GROUPS).map(([name, test], at) => ({ name, test, priority: -at })) },
  },
});

const start = {
  input: "src/main.ts",
  platform: "node",
  plugins: [lighterImports()],
  output: { file: "dist/main.cjs", format: "cjs" },
};

export default [command, start];
