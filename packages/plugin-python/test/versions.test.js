import { discoverPackages } from "@trailnote/project";
import { expect, test } from "vitest";
import { editsWith, memoryProject, V } from "../../../test/support/memory-project.js";
import python from "../src/index.js";

const expectEdits = editsWith(python());

test("a file in Latin-1", async () => {
  await expectEdits(
    { "pyproject.toml": `# Béa\n[project]\nauthors = ["Núñez"]\nversion = "${V}"` },
    undefined,
    "latin1",
  );
});

test.each([
  ["2.1", "2.1.0"],
  ["2026.01.5", "2026.1.5"],
  ["1.2.0rc1", "1.2.0-rc.1"],
  ["1.2.0-rc.1", "1.2.0-rc.1"],
  ["1.2.dev", "1.2.dev"],
  ["1.2.0a2.dev3+local", "1.2.0a2.dev3+local"],
  ["1.2.0.post1", "1.2.0"],
  ["1.2.3.4", "1.2.3.4"],
])("the version %s is read as %s", async (written, read) => {
  const files = { "pyproject.toml": `project.version = "${written}"` };
  const [root] = await discoverPackages(
    memoryProject(files, { plugins: [python()], packages: { kite: { path: "." } } }),
  );
  expect(root.version).toBe(read);
});

test.each([
  `[project]\nversion = "${V}"\n[tool.other]\nversion = "1.0.0"`,
  `[project]\ndynamic = ["version"]\n[tool.poetry]\nversion = "${V}"`,
  '[project]\ndynamic = ["version"]\n[tool.hatch.version]\npath = "kite.py"',
  '[tool.poetry]\nversion = "0.0.0"\n[tool.poetry-dynamic-versioning]\nenable = true',
])("%j", async (text) => {
  await expectEdits({ "pyproject.toml": text });
});

test("a prerelease is normalised in uv.lock, and rejected if Python has no such name", async () => {
  const files = {
    "pyproject.toml": 'project.version = "«1.0.0|2.0.0-beta.1»"',
    "uv.lock":
      '[[package]]\nversion = "«1.0.0|2.0.0b1»"\nsource = { editable = "." }\n[[package]]\nversion = "1.0.0"\nsource = { editable = "x" }',
  };
  await expectEdits(files, [{ folder: "", version: "2.0.0-beta.1" }]);
  await expect(expectEdits(files, [{ folder: "", version: "2.0.0-next.1" }])).rejects.toThrow(/would refuse/);
});

const dynamic = (rest) => ({ "pyproject.toml": `[project]\nname = "Kite-Core"\ndynamic = ["version"]\n${rest}` });
const ATTR = '[tool.setuptools.dynamic]\nversion = { attr = "kite.__version__" }';

test.each([
  { ...dynamic(ATTR), "src/kite/__init__.py": `API = "1.0.0"\n__version__: str = '${V}'` },
  { ...dynamic(ATTR), "kite.py": `VERSION = __version__ = "${V}"` },
  { ...dynamic(ATTR), "kite/__init__.py": "from ._about import __version__", "kite/_about.py": `__version__ = "${V}"` },
  { ...dynamic(`${ATTR}\n[tool.setuptools]\npackage-dir = { "" = "lib" }`), "lib/kite.py": `__version__ = "${V}"` },
  { ...dynamic('[tool.setuptools.dynamic]\nversion.file = ["VERSION"]'), VERSION: `${V}\n` },
  { ...dynamic('[tool.hatch.version]\npath = "a/b.py"'), "a/b.py": `__version__ = "${V}"\r\n` },
  { ...dynamic(`[tool.hatch.version]\npath = "b.py"\npattern = "R = '(?P<version>[^']+)'"`), "b.py": `R = '${V}'` },
  { ...dynamic('[tool.pdm.version]\nsource = "file"\npath = "b.py"'), "b.py": `__version__ = "${V}"` },
  { ...dynamic('[build-system]\nbuild-backend = "flit_core.buildapi"'), "kite_core.py": `__version__ = "${V}"` },
  { ...dynamic('[tool.hatch.version]\nsource = "vcs"\npath = "b.py"'), "b.py": '__version__ = "1.0.0"' },
  { "setup.cfg": `[bumpversion]\nversion = 1.0.0\n[metadata]\nversion = ${V}\n` },
  { "setup.cfg": `[metadata]\nVersion = "${V}"\n` },
  {
    "setup.cfg": "[metadata]\nversion = attr: kite.VERSION\n[options]\npackage_dir =\n    =lib\n",
    "lib/kite/__init__.py": `VERSION = "${V}"`,
  },
])("the version is changed where the build reads it: %j", async (files) => {
  await expectEdits(files);
});
