import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { Repo, tempDir } from "./support/repo.js";

function edit(repo, input, args, options) {
  const done = repo.run(["interpret-trailers", ...args], { input, ...options });
  expect(done.status, done.stderr).toBe(0);
  return done;
}

test("outside a repository, flags apply to the trailers after them, and a patch is preserved", () => {
  const args = ["--trailer=Z", "--no-trailer", "--where", "start", "--trailer", "A=1", "--no-where", "--trail", "C:3"];
  expect(edit(new Repo(), "T\n\nB: 2\n---\n\nD: 4\n", args).stdout).toBe("T\n\nA: 1\nB: 2\nC: 3\n---\n\nD: 4\n");
});

test("--parse prints the trailers, and later flags override the options that it implies", () => {
  const input = "T\n\nA: 1\n 2\n---\n\nB: 3\n 4\n";
  expect(edit(new Repo(), input, ["--parse"]).stdout).toBe("A: 1 2\n");
  expect(edit(new Repo(), input, ["--parse", "--no-unfold", "--no-divider"]).stdout).toBe("B: 3\n 4\n");
});

test("global and local configuration both count, in a bare repository too", () => {
  const [home, bare] = [new Repo(), new Repo()];
  home.write(".gitconfig", '[trailer "fix"]\nkey = Fixes\n[trailer]\nwhere = end\n');
  bare.git("init", "-q", "--bare");
  bare.git("config", "trailer.where", "start");
  bare.git("config", "trailer.fix.cmd", "echo see");
  const { stdout } = edit(bare, "T\n\nA: 1\n", ["--trailer", "fix=7"], { env: { HOME: home.dir } });
  expect(stdout).toBe("T\n\nFixes: see 7\nA: 1\n");
});

test("-C and --help work as on every command, and a file after -- may look like a flag", () => {
  const repo = new Repo();
  repo.write("sub/--parse", "T\n");
  expect(repo.ok("interpret-trailers", "--trailer=A=1", "-C", "sub", "--", "--parse")).toBe("T\n\nA: 1\n");
  expect(edit(repo, "", ["--trailer=A=1", "--", "--parse"], { cwd: repo.path("sub") }).stdout).toBe("T\n\nA: 1\n");
  expect(repo.ok("interpret-trailers", "--help")).toContain("--[no-]if-exists=<action>");
});

describe("in place", () => {
  test.each([
    ["Latin-1", (text) => Buffer.from(text, "latin1")],
    ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
    ["UTF-16 with Windows line ends", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")],
  ])("%s keeps its bytes, its link and its mode", (_, encode) => {
    const repo = new Repo();
    repo.write("real", encode("Café\n\nA: é\n"), 0o600);
    fs.symlinkSync("real", repo.path("link"));
    expect(repo.ok("interpret-trailers", "--in-place", "--trailer", "B=2", "link")).toBe("");
    expect(repo.read("real", null)).toEqual(encode("Café\n\nA: é\nB: 2\n"));
    expect(fs.statSync(repo.path("real")).mode & 0o777).toBe(0o600);
  });

  test("a missing file stops the run before any other is changed", () => {
    const repo = new Repo();
    repo.write("one", "T\n");
    expect(repo.error("interpret-trailers", "--in-place", "--trailer=A=1", "one", "two")).toContain("two");
    expect(repo.read("one")).toBe("T\n");
  });
});

describe("commands", () => {
  test("receive the value as data, and add nothing if they fail", () => {
    const repo = Repo.init();
    repo.git("config", "trailer.old.command", 'echo "$ARG$ARG"');
    repo.git("config", "trailer.new.cmd", "echo");
    repo.git("config", "trailer.bad.cmd", "exit 3;");
    const args = ["--trim-empty", "--trailer=old=$(id)", "--trailer=new='$(id)", "--trailer=bad=1"];
    const { stdout, stderr } = edit(repo, "T\n", args);
    expect(stdout).toBe("T\n\nold: $(id)$(id)\nnew: '$(id)\n");
    expect(stderr).toMatch(/"bad" failed \(exit status 3\)/);
  });

  test("never come from a file in the work tree", () => {
    const repo = Repo.init();
    const settings = '[trailer "x"]\ncommand = echo ran\nkey = Ex\n[commit "trailer"]\ny = echo ran\n';
    repo.write("shared.gitconfig", settings);
    repo.git("config", "include.path", "../shared.gitconfig");
    repo.git("init", "-q", "--bare", "buried");
    fs.appendFileSync(repo.path("buried/config"), settings);
    for (const cwd of [repo.dir, repo.path("buried")]) {
      const { stdout, stderr } = edit(repo, "T\n", ["--collect", "--trailer=x=1"], { cwd });
      expect(stdout).toBe("T\n\nEx: 1\n");
      expect(stderr).toMatch(/trailer\.x\.command is ignored.*\n.*commit\.trailer\.y is ignored/);
    }
  });

  test("--collect prefers the repository, then the environment, and adds nothing twice", () => {
    const [repo, home] = [Repo.init(), new Repo(tempDir())];
    home.write(".gitconfig", '[commit "trailer"]\nos = echo global\nbuilt-on = echo global\nshell = echo global\n');
    repo.git("config", "commit.trailer.os", "printf 'local\\nsystem'");
    repo.git("config", "commit.trailer.quiet", "true");
    const env = {
      HOME: home.dir,
      GIT_COMMIT_TRAILER_OS: "echo variable",
      GIT_COMMIT_TRAILER_BUILT_ON: "echo variable",
    };
    const once = edit(repo, "T\n", ["--collect"], { env }).stdout;
    expect(once).toBe("T\n\nOs: local\n system\nBuilt-on: variable\nShell: global\n");
    expect(edit(repo, once, ["--collect"], { env }).stdout).toBe(once);
    expect(edit(repo, "T\n\nOs: other\n", ["--collect"]).stdout).toBe("T\n\nOs: other\nOs: local\n system\n");
    expect(edit(repo, "T\n\nA: 1\n", [], { env }).stdout).toBe("T\n\nA: 1\n");
  });
});

test.each([
  [["--where=middle"], /middle.*\n.*start/],
  [["--parse", "--trailer=A"], /--only-input/],
  [["--in-place"], /no file/],
  [["--only"], /--only-trailers or --only-input/],
  [["--trailer"], /needs a value/],
  [["--unfold=1"], /takes no value/],
])("refuses %j", (args, cause) => expect(new Repo().error("interpret-trailers", ...args)).toMatch(cause));
