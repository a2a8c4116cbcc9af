import fs from "node:fs";
import path from "node:path";
import { build } from "rolldown";
import { expect, test } from "vitest";
import { CHROMIUM, openPage } from "./support/browser.js";
import { examplesIn } from "./support/examples.js";
import { Repo } from "./support/repo.js";

/**
 * Bundles the manual's example with everything that it imports. A `node:` import cannot be resolved, so it fails the
 * build.
 */
async function bundleExample() {
  const entry = path.join(import.meta.dirname, "example.js");
  const code = examplesIn("docs/library.md").find((example) => example.includes("openBrowserHistory"));
  const { output } = await build({
    input: entry,
    platform: "browser",
    plugins: [{ resolveId: (id) => (id === entry ? id : null), load: (id) => (id === entry ? code : null) }],
    onLog: (_level, log, report) => log.code === "UNRESOLVED_IMPORT" && report("error", log),
    output: { format: "iife", name: "example", codeSplitting: false },
    write: false,
  });
  return output[0].code;
}

/** Runs in the page: serves the files, given in base64 by path, from memory. */
function changelogInPage(encoded) {
  const files = new Map(encoded.map(([name, data]) => [name, Uint8Array.from(atob(data), (c) => c.charCodeAt(0))]));
  const fail = (code, name) => Promise.reject(Object.assign(new Error(`${code}: ${name}`), { code }));
  function namesIn(folder) {
    const prefix = folder.replace(/\/?$/, "/");
    const below = [...files.keys()].filter((name) => name.startsWith(prefix));
    return [...new Set(below.map((name) => name.slice(prefix.length).split("/")[0]))];
  }
  async function stat(name) {
    if (!files.has(name) && namesIn(name).length === 0) return fail("ENOENT", name);
    return { isFile: () => files.has(name), isDirectory: () => !files.has(name), isSymbolicLink: () => false };
  }
  async function readFile(name, options) {
    if (!files.has(name)) return fail("ENOENT", name);
    return (options?.encoding ?? options) === "utf8" ? new TextDecoder().decode(files.get(name)) : files.get(name);
  }
  const readdir = async (name) => (namesIn(name).length > 0 ? namesIn(name) : fail("ENOENT", name));
  const promises = { stat, lstat: stat, readFile, readdir };
  for (const name of ["writeFile", "mkdir", "rmdir", "unlink", "readlink", "symlink"]) {
    promises[name] = (file) => fail("EROFS", file);
  }
  return window.example.changelogOf({ promises }, "/kite");
}

test.runIf(CHROMIUM)("a browser reads a repository from memory and renders what the command does", async () => {
  const repo = Repo.released();
  repo.git("remote", "add", "origin", "git@github.com:acme/kite.git");
  repo.branch("topic", () => repo.commit("feat(ui): Fly `<Kite>` (#4)", { author: "Béa Núñez <bea@example.com>" }));
  repo.merge("topic");
  repo.tag("v1.1.0");
  repo.git("gc", "-q");
  repo.commit("Retry\n\nRelease-note: Uploads *resume* &amp; finish\nFixes: #12\n");
  const names = fs.readdirSync(repo.dir, { recursive: true }).filter((name) => fs.statSync(repo.path(name)).isFile());
  expect(names.filter((name) => /\.pack$|objects.[\da-f]{2}\W/.test(name))).toHaveLength(2);
  const files = names.map((name) => [`/kite/${name.replaceAll(path.sep, "/")}`, repo.read(name, "base64")]);

  const { page, problems } = await openPage('<!doctype html><meta charset="utf-8">');
  await page.addScriptTag({ content: await bundleExample() });
  const { markdown, html } = await page.evaluate(changelogInPage, files);
  expect(problems).toEqual([]);
  expect(markdown).toContain("- Uploads *resume* & finish ([#12](https://github.com/acme/kite/issues/12)");
  expect(markdown).toBe(repo.ok("changelog"));
  expect(html).toBe(repo.ok("changelog", "--format", "html"));
});
