import type { Edits } from "@trailnote/manifests";
import type { EditedRange } from "./dependencies.js";

const LOCK = "yarn.lock";
/**
 * Yarn generates this file, so its format is fixed: a key that lists the ranges for one package, followed by indented
 * lines.
 */
const ENTRY = /^"(.+)":\r?\n((?: .*\r?\n?)*)/gm;
const DEPENDENCY = /^( {4}"?([^\s"]+?)"?: "?(?:npm:)?)(.*?)"?$/gm;

/**
 * Yarn 2 and later record a workspace's range twice: under the dependent, and in the key of the package that it
 * resolves to.
 */
export async function setYarnLock(edits: Edits, edited: readonly EditedRange[]): Promise<void> {
  const text = (await edits.files.read(LOCK)) ?? "";
  const changes = edited.map(({ folder, key, written, to }) => ({ folder, name: key, from: written.value, to }));
  // Yarn 1 does not list workspaces.
  if (!/^__metadata:/m.test(text)) return;
  const renamed = new Map(
    changes.flatMap(({ name, from, to }) =>
      ["", "npm:"].map((via) => [`${name}@${via}${from}`, `${name}@${via}${to}`]),
    ),
  );
  const outdated = (): void => {
    edits.files.warn(`${LOCK} cannot be brought up to date: run "yarn install", and commit it`);
  };

  for (const { 0: whole, 1: key = "", 2: body = "", index } of text.matchAll(ENTRY)) {
    const folder = /^ {2}resolution: ".+@workspace:(.+)"/m.exec(body)?.[1];
    const ranges = key.split(", ");
    if (ranges.some((range) => renamed.has(range))) {
      const updated = [...new Set(ranges.map((range) => renamed.get(range) ?? range))].sort().join(", ");
      if (folder === undefined) outdated();
      else edits.replace(LOCK, { start: index + 1, end: index + 1 + key.length, text: updated });
    }
    for (const { 1: lead = "", 2: name, 3: range = "", index: at } of body.matchAll(DEPENDENCY)) {
      if (!renamed.has(`${name}@${range}`)) continue;
      const change = changes.find((one) => (one.folder || ".") === folder && one.name === name && one.from === range);
      const start = index + whole.length - body.length + at + lead.length;
      if (change) edits.replace(LOCK, { start, end: start + range.length, text: change.to });
      else outdated();
    }
  }
}
