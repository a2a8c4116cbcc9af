import { expect, test } from "vitest";
import { Edits, folderAt, readIfValid, readManifest, relativePath } from "../src/index.js";

const filesOf = (texts) => ({
  read: async (path) => texts[path],
  write(path, text) {
    texts[path] = text;
  },
});

test.each([
  ["a.json", '{ "a": { "v": "OLD" }, "v": "1.0.0" }'],
  ["a.toml", "v = '1.0.0'\r\n[a] # é\r\nv = '''OLD'''"],
  ["a.toml", 'a = { v = "OLD" }\rv = "1.0.0"'],
  ["a.yaml", "v: 1.0.0\n---\na: { v: OLD } # 🪁"],
  ["a.xml", "<a><!-- 1.0.0 --><v>\n  OLD\n</v></a>"],
  ["a.cfg", "[b]\nv = 1.0.0\n[a]\nv: OLD\n"],
  ["nameless", '\n{ "a": { "v": "OLD" } }'],
])("in %s, only the value's characters change: %j", async (file, text) => {
  const texts = { [file]: text.replace("OLD", "1.0.0") };
  const edits = new Edits(filesOf(texts));
  const manifest = await readManifest(edits.files, file);
  edits.set(manifest, manifest.string("a", "v"), "10.0.0");
  await edits.save();
  expect(texts[file]).toBe(text.replace("OLD", "10.0.0"));
});

test.each([
  ["a.json", '{\n"a": 1,\n"b" 2}', 3],
  ["a.toml", "a = 1\n[b\n\n# later\nc = 1", 2],
  ["a.toml", "a = 1\nb\n\nc = 1", 2],
  ["a.toml", 'a = 1\nb = "x\nc = 1', 2],
  ["a.toml", "a = 1\nb =\n\nc = 1", 2],
  ["a.toml", "a = 1\n<<<<<<< HEAD\nb = 1", 2],
  ["a.toml", "a = 1\n\na = 2", 3],
  ["a.yaml", "a: 1\nb: c: d", 2],
  ["a.xml", "<a>\n<b></a>", 2],
])("a syntax error in %s is reported with its line: %j", async (file, text, line) => {
  const files = filesOf({ [file]: text });
  await expect(readManifest(files, file)).rejects.toThrow(new RegExp(`^${file} is not valid .* line ${line}\\b`));
  expect(await readIfValid(files, file)).toBeUndefined();
});

test("paths stay inside the repository", () => {
  const written = ["../c", ".\\c/", "../..", "../../..", "/c", "C:\\c"];
  expect(written.map((path) => folderAt("a/b", path))).toEqual(["a/c", "a/b/c", "", undefined, undefined, undefined]);
  expect(["a/b", "a/bc", ""].map((to) => relativePath("a/b", to))).toEqual(["", "../bc", "../.."]);
});
