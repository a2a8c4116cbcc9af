// The library is a separate bundle, because sharing chunks with the command would add four files to the command's start.
import path from "node:path";
import { build } from "rolldown";
import { dts } from "rolldown-plugin-dts";
import { command } from "../rolldown.config.js";
import { licenceNotices } from "./licence-notices.js";

const ENTRIES = ["index", "testing"];

await build({
  input: ENTRIES.map((name) => `src/${name}.ts`),
  platform: "node",
  resolve: command.resolve,
  checks: { ineffectiveDynamicImport: false },
  plugins: [licenceNotices()],
  output: { dir: "lib", cleanDir: true, format: "esm", chunkFileNames: "chunks/[name].js" },
});

/** Repeats each option's description as a comment, which editors then show for the library option of that name. */
const describeOptions = {
  name: "describe-options",
  renderChunk: (code) =>
    code.replace(/^( *)readonly \w+: \{[^{}]*?readonly description: (".*");$/gm, (option, indent, description) => {
      return `${indent}/** ${JSON.parse(description)} */\n${option}`;
    }),
};

// The tarball has no dependencies to find types in, so the declarations that tsc wrote are bundled too.
await build({
  input: ENTRIES.map((name) => path.resolve(`.declarations/${name}.d.ts`)),
  plugins: [dts({ dtsInput: true }), describeOptions, licenceNotices()],
  output: { dir: "types", cleanDir: true },
});
