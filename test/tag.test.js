import fs from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { Repo, tempDir } from "./support/repo.js";

const SIGNATURE = "-----BEGIN PGP SIGNATURE-----\n\nAAAA\n-----END PGP SIGNATURE-----\n";
let repo;

beforeAll(() => {
  repo = Repo.init();
  repo.commit("Start\n\nFixes: #1\n", { files: { ".mailmap": "Mapped <rel@example.com>\n" } });
  repo.tag("v1.9.0", `Nine\nagain\n\nBody\n\nA: 1\nB: 2\n${SIGNATURE}`);
  repo.git("tag", "main");
  repo.commit("Next\n");
  repo.tag("v1.10.0-rc.1");
  repo.git("tag", "v1.10.0");
  repo.git("tag", "-a", "-m", "A tree", "Tree", "HEAD^{tree}");
});

test.each([
  "-n2",
  "-i --sort=-refname",
  "v* --sort=-version:refname",
  "--sort=creatordate --contains HEAD",
  "--merged HEAD~ --no-contains HEAD",
  "--points-at",
  "--points-at v1.9.0",
  "--points-at v1.9.0^{tag}",
  "--points-at v1.10.0-rc.1",
  "--points-at v1.10.0-rc.1^{}",
  "--points-at Tree",
  "--format=%(refname:short)|%(refname:rstrip=-1)|%(objecttype)|%(objectname:short=9)|%(*objectname)|%(objectsize)",
  "--format=%(tagger)|%(taggername)|%(taggeremail:localpart)|%(taggerdate:iso)|%(*authorname)|%(creatordate:unix)",
  "--format=%(subject)|%(subject:sanitize)|%(body)|%(contents:body)|%(contents:signature)|%(contents:size)",
  "--color --format=%(align:20,right)%(tag)%(end)%09%(if)%(taggername)%(then)%(color:red)yes%(else)no%(end)%%",
])("tag --list %s prints the same bytes as the installed git", (words) => {
  const args = ["tag", "--list", ...words.split(" ")];
  expect(repo.git(...args)).not.toBe("");
  expect(repo.ok(...args).trim()).toBe(repo.git(...args));
});

test("--points-at follows a chain of annotated tags, as git 2.56 does", () => {
  const chain = Repo.released("inner");
  chain.git("tag", "-a", "-m", "Middle", "middle", "inner");
  chain.git("tag", "-a", "-m", "Outer", "outer", "middle");
  chain.git("tag", "lightweight");
  expect(chain.ok("tag", "--points-at", "inner")).toBe("inner\nmiddle\nouter\n");
  expect(chain.ok("tag", "--points-at", "middle")).toBe("middle\nouter\n");
  expect(chain.ok("tag", "--points-at", "HEAD")).toBe("inner\nlightweight\nmiddle\nouter\n");
});

test("tags are listed one per line, whatever column.tag says", () => {
  const env = { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "column.tag", GIT_CONFIG_VALUE_0: "always" };
  expect(repo.run(["tag", "-l", "v1.10*"], { env }).stdout).toBe("v1.10.0\nv1.10.0-rc.1\n");
});

/** A repository whose tag `wrong` points to HEAD, but declares another type. */
function withWrongType(type) {
  const damaged = Repo.released();
  const input = `object ${damaged.git("rev-parse", "HEAD")}\ntype ${type}\ntag wrong\ntagger A <a@example.com> 1 +0000\n\nText\n`;
  const id = damaged.git("hash-object", "-t", "tag", "-w", "--stdin", "--literally", { input });
  damaged.write(".git/refs/tags/wrong", `${id}\n`);
  return damaged;
}

test("a tag whose type line is wrong is listed with its real object, but is not a revision", () => {
  const damaged = withWrongType("tree");
  expect(damaged.ok("tag", "-l", "wrong", "--format=%(type) %(*objecttype)")).toBe("tree commit\n");
  expect(damaged.error("log", "wrong")).toContain("names a tree");
});

test("a tag whose type line is unknown is reported as damaged", () => {
  expect(withWrongType("bogus").error("tag")).toContain("type line is malformed");
});

test("each trailers atom has its own options, and stops at the signature", () => {
  const format =
    "%(trailers:key=A,separator=) %(contents:trailers:key=[b-z],separator=,prefix=+) %(taggername:mailmap)";
  expect(repo.ok("tag", "-l", "v1.9*", `--format=${format}`)).toBe("A: 1 +B: 2 Mapped\n");
});

test.each([["notes"], ["log", "--format=%aN"], ["tag", "--format=%(taggername:mailmap)"]])(
  "%s ignores a .mailmap that is a symbolic link, and warns",
  (...args) => {
    const linked = Repo.released();
    linked.commit("One");
    const outside = `${tempDir()}/mailmap`;
    fs.writeFileSync(outside, "Outsider <ada@example.com>\nOutsider <rel@example.com>\n");
    fs.symlinkSync(outside, linked.path(".mailmap"));
    const { stdout, stderr } = linked.run(args);
    expect(stdout).toMatch(/Ada Quill|Rel Easer/);
    expect(stderr).toContain(".mailmap is a symbolic link");
  },
);

test("versionsort.suffix puts a prerelease before its release", () => {
  const env = { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "versionsort.suffix", GIT_CONFIG_VALUE_0: "-rc" };
  expect(repo.run(["tag", "-l", "v*", "--sort=v:refname"], { env }).stdout).toBe("v1.9.0\nv1.10.0-rc.1\nv1.10.0\n");
});

test.each([
  ["v2.0.0", /only lists/],
  ["-d main", /does not support -d/],
  ["--format=%(tagername)", /Did you mean "taggername"/],
  ["--format=%(color)", /needs a colour/],
  ["--format=%(color:)", /needs a colour/],
  ["--format=%(if)x%(then)", /no %\(end\)/],
])("refuses %s", (words, cause) => expect(repo.error("tag", ...words.split(" "))).toMatch(cause));
