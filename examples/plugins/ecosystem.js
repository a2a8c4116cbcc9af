// Adds support for Dart workspaces to --workspaces: https://dart.dev/tools/pub/workspaces
import { definePlugin } from "@trailnote/core";
import { nextRange } from "@trailnote/core/ranges";
import { Edits, inFolder, readManifest } from "@trailnote/manifests";

const pubspecIn = (folder, files) => readManifest(files, inFolder(folder, "pubspec.yaml"));

async function members(files) {
  const globs = (await pubspecIn("", files))?.strings("workspace", "*").map(({ value }) => value);
  return files.folders(globs ?? [], "pubspec.yaml");
}

async function read(folder, files) {
  const pubspec = await pubspecIn(folder, files);
  const listed = [...pubspec.strings("dependencies", "*"), ...pubspec.strings("dev_dependencies", "*")];
  return {
    name: pubspec.string("name")?.value,
    version: pubspec.string("version")?.value,
    private: pubspec.string("publish_to")?.value === "none",
    tagPrefix: "{name}-v",
    dependencies: listed.map(({ keys: [field, name], value: range }) => ({
      name,
      range,
      field,
      kind: field === "dev_dependencies" ? "development" : undefined,
      nextRange: (version, previous) => nextRange(range, version, previous),
    })),
  };
}

async function write(changes, files) {
  const edits = new Edits(files);
  for (const { folder, version, ranges } of changes) {
    const pubspec = await pubspecIn(folder, files);
    if (version) edits.set(pubspec, pubspec.string("version"), version);
    for (const { field, name, to } of ranges) edits.set(pubspec, pubspec.string(field, name), to);
  }
  await edits.save();
}

export default definePlugin(() => ({
  name: "dart",
  contract: 2,
  ecosystems: { dart: { manifests: ["pubspec.yaml"], members, read, write } },
}));
