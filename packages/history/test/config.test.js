import { readGitConfig } from "@trailnote/history/config";
import { expect, test } from "vitest";
import { ENV, hasReftable, open, Repo } from "./support/open.js";

function expectAsGit(repo, env = {}) {
  const { entries } = readGitConfig({ cwd: repo.dir, env: { ...ENV, ...env } });
  const listed = entries.map(({ scope, name, value }) => `${scope}\0${name}${value === null ? "" : `\n${value}`}\0`);
  expect(listed.join("")).toBe(repo.git("config", "--list", "--show-scope", "-z", { env }));
}

const append = (repo, text) => repo.write(".git/config", repo.read(".git/config") + text);

test("reads git's syntax", () => {
  const repo = Repo.init();
  append(
    repo,
    String.raw`; comment
[Plain] Flag
  empty =
  spaced =   a  b   # comment
  quoted = " a # b " c
  escaped = "a\tb\n\"\\" \
    goes on
[Old.Style] key = 1
[new "Sub.\"sec\tion"] key-2=2
`,
  );
  expectAsGit(repo);
});

test("reads every scope, and follows includes and their conditions", () => {
  const repo = Repo.released();
  const home = new Repo();
  const conditions = [
    ...[`gitdir:${repo.dir}/`, `gitdir:${repo.dir}`, "gitdir:.git", "gitdir:~/", "gitdir:./", "gitdir:**/d*/"],
    ...[`gitdir/i:${repo.dir.toUpperCase()}/`, `gitdir:${repo.dir.toUpperCase()}/`, "unknown:x"],
    ...["onbranch:main", "onbranch:m[a-c]?n", "onbranch:main/", "onbranch:other"],
    ...["hasconfig:remote.*.url:https://example.com/**", "hasconfig:remote.*.url:https://example.com/*"],
  ];
  const includes = conditions.map((condition, at) => {
    home.write(`more/${at}`, `[held]\nat = ${at}\n`);
    return `[includeIf "${condition}"]\npath = more/${at}\n`;
  });
  home.write(".gitconfig", `${includes.join("")}[include]\npath = ~/more/outer\npath = absent\n`);
  home.write("more/outer", "[include]\npath = 0\n");
  home.write(".config/git/config", "[from]\nxdg = 1\n");
  home.write("system", "[from]\nsystem = 1\n");
  append(repo, '[extensions]\nworktreeConfig\n[remote "origin"]\nurl = https://example.com/acme/kite\n');
  repo.write(".git/config.worktree", "[from]\nworktree = 1\n");
  expectAsGit(repo, {
    HOME: home.dir,
    GIT_CONFIG_NOSYSTEM: "0",
    GIT_CONFIG_SYSTEM: home.path("system"),
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: "From.Env.Key",
    GIT_CONFIG_VALUE_0: "1",
    GIT_CONFIG_PARAMETERS: String.raw`'a.b'='it'\''s' 'a.c'= 'a.d=e=f'`,
  });
});

test.skipIf(!hasReftable)("knows the branch of a reftable repository", async () => {
  const repo = Repo.init("--ref-format=reftable");
  append(repo, '[includeIf "onbranch:main"]\npath = more\n');
  repo.write(".git/more", "[on]\nmain\n");
  expect((await open(repo)).config.getBoolean("on.main")).toBe(true);
});

test.each([
  ["a byte-order mark and CRLF", Buffer.from("\ufeff[user]\r\n\tname = René\r\n")],
  ["UTF-16", Buffer.from("\ufeff[user]\r\n\tname = René\r\n", "utf16le")],
  ["Windows-1252", Buffer.from("[user]\n\tname = René", "latin1")],
])("reads a file saved with %s", (_, bytes) => {
  const home = new Repo();
  home.write(".gitconfig", bytes);
  expect(readGitConfig({ cwd: home.dir, env: { ...ENV, HOME: home.dir } }).get("user.name")).toBe("René");
});

test.each([
  ['[a]\nb = "open\n', /Line 2 of .*gitconfig/],
  ["[a\n", /Line 1 of/],
  ["[a]\n\nb = \\q\n", /Line 3 of/],
  ["[include]\npath = .gitconfig\n", /more than 10 levels/],
])("refuses %j", (text, message) => {
  const home = new Repo();
  home.write(".gitconfig", text);
  expect(() => readGitConfig({ cwd: home.dir, env: { ...ENV, HOME: home.dir } })).toThrow(message);
});

test("the remote is the branch's, else origin, else the first, with the longest insteadOf applied", async () => {
  const repo = Repo.released();
  const url = async () => (await open(repo)).remoteUrl();
  expect(await url()).toBeNull();
  append(repo, '[url "https://a.example/"]\ninsteadOf = x:\n[url "https://b.example/"]\ninsteadOf = x:b/\n');
  for (const [name, address] of Object.entries({ first: "x:a", origin: "x:b/c" })) {
    repo.git("remote", "add", name, address);
    expect(await url()).toBe(repo.git("remote", "get-url", name));
  }
  repo.git("config", "branch.main.remote", "first");
  expect(await url()).toBe("https://a.example/a");
});
