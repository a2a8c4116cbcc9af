import { discoverPackages } from "@trailnote/project";
import { expect, test } from "vitest";
import { editsWith, memoryProject } from "../../../test/support/memory-project.js";
import go from "../src/index.js";

const expectEdits = editsWith(go());
const packagesIn = (files) => discoverPackages(memoryProject(files, { plugins: [go()] }));
const member = (folder, version) => ({ folder, version, ecosystems: ["go"] });

test("each go.mod that the go command reads is a module, tagged by its folder", async () => {
  const modules = ["sdk", "sdk/v2", "vendor/x", "_old", ".hidden", "sdk/testdata/x"];
  const files = modules.map((folder) => [`${folder}/go.mod`, `module "x.io/${folder}"`]);
  expect(await packagesIn({ "go.mod": "module x.io", ...Object.fromEntries(files) })).toMatchObject([
    { name: "x.io", defaultTagPrefix: "v", exclude: ["sdk", "sdk/v2"] },
    { name: "x.io/sdk", defaultTagPrefix: "sdk/v", exclude: ["v2"] },
    { name: "x.io/sdk/v2", defaultTagPrefix: "sdk/v", version: "2.0.0" },
  ]);
});

test.each([
  ["v«1.0.0|1.1.0»", "1.1.0"],
  ["v«0.0.0-20240101000000-abcdefabcdef|1.1.0-rc.1»", "1.1.0-rc.1"],
  ["v1.2.0", "1.1.0"],
])("a require of %s, with comments and CRLF", async (required, version) => {
  const files = {
    "go.mod": `module x.io // (ours\r\n// require x.io/a v1.0.0\r\nrequire (\r\n\t"x.io/a" ${required} // indirect\r\n\tx.io/ab v1.0.0\r\n)\r\nreplace x.io/a => ./a`,
    "a/go.mod": "module x.io/a",
  };
  expect(await expectEdits(files, [member("", "1.0.1"), member("a", version)])).toEqual([]);
});

test("a versioned replace is duplicated while another module still needs the old version", async () => {
  const user = (name, version) => `module x.io/${name}\nrequire x.io/a ${version}\n`;
  const files = {
    "go.work": "replace (\n«|\tx.io/a v1.1.0 => ./a\n»\tx.io/a v1.0.0 => ./a\n)\n",
    "a/go.mod": "module x.io/a",
    "b/go.mod": user("b", "v«1.0.0|1.1.0»"),
    "c/go.mod": user("c", "v1.0.0"),
  };
  await expectEdits(files, [member("a", "1.1.0"), member("b", "1.0.1")]);
});

test.each([
  ["x.io/kite", "2.0.0", "x.io/kite/v2"],
  ["x.io/kite/v2", "3.0.0-rc.1", "x.io/kite/v3"],
  ["gopkg.in/kite.v1", "2.0.0", "gopkg.in/kite.v2"],
])(
  "%s at %s must become %s, though a repository that is released as one is only warned",
  async (path, version, next) => {
    const files = { "go.mod": `\nmodule ${path}` };
    const message = `go.mod:2: version ${version} needs the module's path to be ${next}`;
    await expect(expectEdits(files, [member("", version)])).rejects.toThrow(message);
    expect(await expectEdits(files, [{ folder: "", version }])).toEqual([expect.stringContaining(message)]);
  },
);

test.each([
  ["module x.io\nrequire (\n\ta v1.0.0\n", "a block is not closed on line 2"],
  ['module "x.io', "a string is not closed on line 1"],
  ["module x.io\n\nrequire a", "a malformed require on line 3"],
])("%j is refused", async (text, message) => {
  await expect(packagesIn({ "go.mod": text })).rejects.toThrow(message);
});
