// Vitest's global set-up. Tests run the built command and import built packages, so it brings the build up to date.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const ROOT = path.join(import.meta.dirname, "../..");
/** The library, its types and the schemas take longer to build than everything else, and few tests need them. */
const USES_LIBRARY = /from "trailnote\b|trailnote\/testing|apps\/cli|schemas/;

function build(testFiles) {
  const needsLibrary = testFiles.some((file) => USES_LIBRARY.test(fs.readFileSync(file, "utf8")));
  const turbo = path.join(ROOT, "node_modules/turbo/bin/turbo");
  const args = [turbo, "run", "build", ...(needsLibrary ? ["library"] : []), "--output-logs=errors-only"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
  if (status !== 0) throw new Error(`The build failed.\n${stdout}${stderr}`);
}

export default function setup(project) {
  // When turbo runs a package's tests, it has built the package already.
  if (process.env.TURBO_HASH) return;
  build(project.vitest.state.getPaths());
  project.onTestsRerun((tests) => build(tests.map(({ moduleId }) => moduleId)));
}
