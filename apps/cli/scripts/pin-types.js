// Writes each package's public types to api/, without comments, so that a change to them shows in review and in CI.
import fs from "node:fs";
import path from "node:path";
import { build } from "rolldown";
import { dts } from "rolldown-plugin-dts";
import { spellOutTypes } from "./spell-out-types.js";

const ROOT = path.join(import.meta.dirname, "../../..");
export const FOLDER = path.join(ROOT, "api");

/**
 * Each public entry point's name and declaration file. The app's declarations are taken before bundling, so that they
 * do not repeat those of the packages.
 */
function entriesOf(folder) {
  const { name, exports } = JSON.parse(fs.readFileSync(path.join(ROOT, folder, "package.json"), "utf8"));
  return Object.entries(exports)
    .filter(([subpath, target]) => target.types && !subpath.startsWith("./internal"))
    .map(([subpath, { types }]) => [
      path.posix.join(name, subpath),
      path.join(ROOT, folder, types.replace("./types/", "./.declarations/")),
    ]);
}

async function declarationsOf(input) {
  const external = (id) => !id.startsWith(".") && !path.isAbsolute(id);
  const { output } = await build({ input, external, plugins: [dts({ dtsInput: true })], write: false });
  const code = output.map(({ code = "" }) => code).join("");
  return code.replaceAll(/^ *(?:\/\*[\s\S]*?\*\/|\/\/.*)\n/gm, "").replaceAll(/\/\*\*[\s\S]*?\*\/\s*/g, "");
}

/** The text of each file in api/, by its name. */
export async function publicTypes() {
  const folders = ["apps/cli", ...fs.readdirSync(path.join(ROOT, "packages")).map((name) => `packages/${name}`)];
  const files = {};
  for (const [name, input] of folders.flatMap(entriesOf)) {
    files[`${name.replace("@trailnote/", "").replaceAll("/", ".")}.d.ts`] = spellOutTypes(
      await declarationsOf(input),
      input,
    );
  }
  return files;
}

if (process.argv[1] === import.meta.filename) {
  const files = await publicTypes();
  fs.rmSync(FOLDER, { recursive: true, force: true });
  fs.mkdirSync(FOLDER);
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(FOLDER, name), text);
}
