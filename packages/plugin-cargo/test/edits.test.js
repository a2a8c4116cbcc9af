import { expect, test } from "vitest";
import { editsWith, V } from "../../../test/support/memory-project.js";
import cargo from "../src/index.js";

const expectEdits = editsWith(cargo());
const locked = (name, version, rest = "") => `[[package]]\nname = "${name}"\nversion = "${version}"\n${rest}\n`;

test("a crate is updated, and a published copy of it in the lock file is not", async () => {
  await expectEdits({
    "Cargo.toml": `[package]\nname = "kite"\ndescription = """\nversion = "1.0.0"\n"""\nversion = '${V}' # ours\n[dependencies.x]\nversion = "1.0.0"`,
    "Cargo.lock":
      locked("kite", "0.9.0", 'source = "registry"') +
      locked("kite", V) +
      locked("x", "1.0.0", `dependencies = ["kite ${V}", "kite 0.9.0"]`),
  });
});

const WORKSPACE = {
  "Cargo.toml": `[workspace]\nmembers = ["crates/*"]\n[workspace.package]\nversion = "${V}"\n[workspace.dependencies]\na = { path = "crates/a", version = "=${V}" }`,
  "crates/a/Cargo.toml": '[package]\nname = "a"\nversion.workspace = true\n[dependencies]\nc.path = "../../c"',
  "crates/b/Cargo.toml": `[package]\nname = "b"\nversion = "1.0.0"\n[dependencies]\nc = { path = "../../c", version = "«1|2.0.0»" }\n[dev-dependencies]\na = { path = "../a", version = ">=0.5, <3" }`,
  "c/Cargo.toml": '[package]\nname = "c"\nversion = { workspace = true }',
  "Cargo.lock": locked("a", V) + locked("b", "1.0.0") + locked("c", V),
};

test.each(["", "crates/a"])("an inherited version, released from %j", async (folder) => {
  await expectEdits(WORKSPACE, [{ folder, version: "2.0.0" }]);
});

test("one inherited version cannot be given two values", async () => {
  const targets = [
    { folder: "crates/a", version: "2.0.0" },
    { folder: "c", version: "1.1.0" },
  ];
  await expect(expectEdits(WORKSPACE, targets)).rejects.toThrow(/Cargo.toml would have to be both/);
});

test("members with their own versions are named in the configuration", async () => {
  const root = { "Cargo.toml": 'workspace.members = ["a"]' };
  const files = {
    ...root,
    "a/Cargo.toml": `package = { name = "a", version = "${V}" }`,
    "Cargo.lock": locked("a", V),
  };
  await expectEdits(files, [{ folder: "", version: "2.0.0", versionFiles: ["a/Cargo.toml"] }]);
});
