import { expect, test } from "vitest";
import { Repo } from "./support/repo.js";

test.each([
  ["v1.2.3", ["fix: a", "feat: b", "fix: c"], [], {}, "1.3.0"],
  ["1.2.3+build.5", ["feat!: a"], [], {}, "2.0.0"],
  ["v0.4.1", ["feat!: a"], [], {}, "0.5.0"],
  ["v0.4.1", ["feat!: a"], [], { majorBelowOne: true }, "1.0.0"],
  ["v0.4.1", ["Tidy"], ["--as", "major"], {}, "1.0.0"],
  ["v1.2.3", ["feat: a"], ["--as", "v3.1.4"], {}, "3.1.4"],
  ["v1.2.3", ["feat: a"], ["--as", "2.0.0+b1", "--pre", "rc"], {}, "2.0.0-rc.1+b1"],
  ["v1.2.3", ["A\n\nRelease-as: 2.0.0+b-1"], ["--pre", "rc"], {}, "2.0.0-rc.1+b-1"],
  ["v1.2.3", ["feat: a"], ["--pre", "beta"], {}, "1.3.0-beta.1"],
  ["v1.2.3", ["A\n\nRelease-as: 5.0.0", "B\n\nRelease-as: v4.0.0"], [], {}, "4.0.0"],
  ["v1.2.3", ["Tidy"], [], { defaultBump: "patch" }, "1.2.4"],
  ["v1.2.3", ["Tidy\n\nSemver: none"], [], { defaultBump: "patch" }, ""],
  ["kite-1.2.3", ["fix: a"], [], { tagPrefix: "kite-" }, "1.2.4"],
])("%s then %j with %j and %j gives %j", (tag, messages, flags, config, expected) => {
  const repo = Repo.released(tag, { "trailnote.config.json": config });
  for (const message of messages) repo.commit(message);
  expect(repo.bump(...flags)).toBe(expected);
});

test.each([
  [{}, "0.1.0"],
  [{ "package.json": { version: "0.0.0" } }, "0.1.0"],
  [{ "package.json": { version: "2.3.4" } }, "2.3.4"],
  [{ "Cargo.toml": '[package]\nname = "kite"\nversion = "0.3.0"\n' }, "0.3.0"],
])("the first release with %j is %s", (files, expected) => {
  const repo = Repo.init();
  repo.commit("feat!: begin", { files });
  expect(repo.bump()).toBe(expected);
});

test("with nothing to release, bump prints nothing and explains what would cause a release", () => {
  const repo = Repo.released();
  repo.commit("chore: tidy");
  expect(repo.run(["bump"])).toMatchObject({
    status: 0,
    stdout: "",
    stderr: expect.stringMatching(/--as.*defaultBump/),
  });
  expect(repo.notes()).toMatchObject({ version: null, bump: "none", released: false, date: null });
});

test("release candidates are numbered in order, and start again when the version rises", () => {
  const repo = Repo.released();
  repo.commit("feat: add");
  repo.tag("v1.1.0-rc.9");
  expect(repo.bump("--pre", "rc")).toBe("");
  expect(repo.bump()).toBe("1.1.0");
  repo.commit("fix: mend");
  expect(repo.bump("--pre", "rc")).toBe("1.1.0-rc.10");
  repo.commit("feat!: drop");
  expect(repo.bump("--pre", "rc")).toBe("2.0.0-rc.1");
});

test("a version that sorts below the last candidate gets a warning", () => {
  const repo = Repo.released();
  repo.commit("feat: add");
  repo.tag("v1.1.0-rc.1");
  repo.commit("fix: mend");
  expect(repo.run(["bump", "--pre", "rc"]).stderr).toBe("");
  expect(repo.run(["bump", "--pre", "beta"]).stderr).toContain("1.1.0-beta.1 sorts below v1.1.0-rc.1");
});

test("a series of release candidates that --as began continues, and ends in its stable release", () => {
  const repo = Repo.released("v0.9.0");
  repo.commit("Tidy");
  repo.ok("release", "--as", "1.0.0", "--pre", "rc");
  expect(repo.bump("--pre", "rc")).toBe("");
  expect(repo.bump()).toBe("1.0.0");
  repo.commit("fix: mend");
  expect(repo.bump("--pre", "rc")).toBe("1.0.0-rc.2");
  expect(repo.bump()).toBe("1.0.0");
  expect(repo.bump("--as", "patch")).toBe("0.9.1");
});

test("a maintenance branch counts from its own line", () => {
  const repo = Repo.released();
  repo.commit("Next");
  repo.tag("v2.0.0");
  repo.git("switch", "-q", "-c", "1.x", "v1.0.0");
  repo.commit("fix: backport");
  expect(repo.bump()).toBe("1.0.1");
});

test("an impossible version is refused, or ignored with a warning if a commit asks for it", () => {
  const repo = Repo.released();
  repo.commit("fix: mend\n\nRelease-as: 0.9.0");
  expect(repo.run(["bump"])).toMatchObject({ stdout: "1.0.1\n", stderr: expect.stringContaining("0.9.0") });
  expect(repo.error("bump", "--as", "0.9.0")).toContain("not above v1.0.0");
  expect(repo.error("bump", "--as", "huge")).toContain("huge");
  expect(repo.error("bump", "--pre", "a b")).toContain("a b");
});

test("--explain names the commits, and keeps standard output to the version alone", () => {
  const repo = Repo.released();
  const id = repo.commit("Add export\n\nChangelog: added");
  const { stdout, stderr } = repo.run(["bump", "--explain"]);
  expect(stdout).toBe("1.1.0\n");
  expect(stderr).toContain(`minor ${id.slice(0, 7)} Add export (Changelog: added)`);
});
