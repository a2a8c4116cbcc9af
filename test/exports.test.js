// Every name here is a promise to users: adding one is a minor release, and removing one a major.
import fs from "node:fs";
import path from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { expect, test } from "vitest";

const EXPORTS = {
  trailnote: ["creditKey", "defineConfig", "definePlugin", "plan", "render"],
  "@trailnote/core": [
    "BUILT_IN_SECTIONS",
    "KeyTable",
    "TrailnoteError",
    "bodyOf",
    "compileDate",
    "compileFormat",
    "compileGlob",
    "compilePretty",
    "compileTagFormat",
    "creditKey",
    "decodeLossless",
    "decodeTextFile",
    "definePlugin",
    "detectEncoding",
    "displayName",
    "editTrailers",
    "editableText",
    "encodeLossless",
    "findTrailers",
    "legible",
    "messageOf",
    "parseIdentities",
    "parseMailmap",
    "parsePlacement",
    "parseTrailerArgument",
    "parseTrailers",
    "readTrailerSettings",
    "sectionNamed",
    "stripControls",
    "subjectOf",
    "surveyTrailers",
  ],
  "@trailnote/history": ["locateRepository", "openHistory", "readGitConfig", "runGit"],
  "@trailnote/history/browser": ["openBrowserHistory"],
  "@trailnote/history/config": ["locateRepository", "readGitConfig"],
  "@trailnote/plugin-category": ["default"],
  "@trailnote/plugin-co-authored-by": ["default"],
  "@trailnote/plugin-conventional": ["default"],
  "@trailnote/plugin-fixes": ["default"],
  "@trailnote/plugin-release-note": ["default"],
  "@trailnote/plugin-reviewed-by": ["default"],
  "@trailnote/plugin-semver": ["default"],
  "@trailnote/release": [
    "checkHistory",
    "createChecker",
    "explainCommit",
    "locateRemote",
    "planChangelog",
    "planNext",
    "planNotes",
  ],
  "@trailnote/render": ["FORMAT_PLACEHOLDERS", "releaseTrees", "renderMarkdown", "updateChangelog"],
  "@trailnote/render/html": ["renderHtml"],
  "@trailnote/render/atom": ["renderAtom"],
};

const ROOT = path.dirname(import.meta.dirname);
const folders = ["apps/cli", ...fs.readdirSync(path.join(ROOT, "packages")).map((name) => `packages/${name}`)];
const manifestOf = (folder) => JSON.parse(fs.readFileSync(path.join(ROOT, folder, "package.json"), "utf8"));

test("the packages export these names and no others", async () => {
  const found = {};
  for (const { name, exports } of folders.map(manifestOf)) {
    for (const [subpath, target] of Object.entries(exports)) {
      const entry = path.posix.join(name, subpath);
      if (target.types) found[entry] = Object.keys(await import(entry)).sort();
    }
  }
  expect(found).toEqual(EXPORTS);
});

test.each(folders)("%s passes publint", async (folder) => {
  // What a tarball holds is tried in tarball.test.js; packing every package here would take a process each.
  const { messages, pkg } = await publint({ pkgDir: path.join(ROOT, folder), pack: false, level: "warning" });
  expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
});
