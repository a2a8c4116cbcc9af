import { versionChanges } from "@trailnote/project";
import { expect } from "vitest";

/** Repository files held in memory, all tracked. Content that is neither a string nor bytes is JSON. */
function memoryFiles(contents) {
  const foldersOf = (file) => [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index));
  return {
    async read(file) {
      const content = contents[file];
      if (content === undefined) return null;
      const isRaw = typeof content === "string" || content instanceof Uint8Array;
      return Buffer.from(isRaw ? content : JSON.stringify(content, null, 2));
    },
    list: async (enter) => Object.keys(contents).filter((file) => foldersOf(file).every(enter)),
  };
}

export const memoryProject = (contents, settings) => ({
  files: memoryFiles(contents),
  settings: { plugins: [], ...settings },
});

/** In a marked file, `«old|new»` shows the text that must change. */
export const V = "«1.0.0|2.0.0»";

/**
 * Returns a function that checks that a release changes the marked text and nothing else. That function resolves to the
 * warnings.
 */
export const editsWith = (...plugins) =>
  async function expectEdits(marked, targets = [{ folder: "", version: "2.0.0" }], encoding = "utf8") {
    const side = (group) =>
      Object.fromEntries(
        Object.entries(marked).map(([file, content]) => {
          const text = typeof content === "string" ? content : JSON.stringify(content, null, "\t");
          return [file, text.replace(/«(.*?)\|(.*?)»/gs, group)];
        }),
      );
    const before = side("$1");
    const bytes = Object.entries(before).map(([file, text]) => [file, Buffer.from(text, encoding)]);
    const warnings = [];
    const project = memoryProject(Object.fromEntries(bytes), { plugins });
    const changes = await versionChanges(project, targets, (warning) => warnings.push(warning));
    const changed = changes.map(({ path, after }) => [path, Buffer.from(after).toString(encoding)]);
    expect({ ...before, ...Object.fromEntries(changed) }).toEqual(side("$2"));
    return warnings;
  };
