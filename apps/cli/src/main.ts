import path from "node:path";
import { runCached } from "./start/code-cache.js";
import { tuneCompiler } from "./start/tune-compiler.js";

const entry = path.join(__dirname, "run.cjs");

if (process.env.TRAILNOTE_DEBUG) process.setSourceMapsEnabled(true);
if (process.sourceMapsEnabled) {
  // Node applies source maps only to files that it loads itself. The bundle expects `module.import` from its loader.
  Object.getPrototypeOf(module).import = (id: string) => import(id);
  require(entry);
} else {
  const command = /^[a-z][a-z-]{0,30}$/.exec(process.argv[2] ?? "")?.[0] ?? "default";
  // Commit hooks call these two commands, which end too soon to gain from tuning.
  if (command !== "check" && command !== "interpret-trailers") tuneCompiler();
  runCached(entry, command);
}
