import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { ENV, NOW, Repo, tempDir } from "./support/repo.js";

let repo;

beforeAll(() => {
  repo = Repo.released("v1.0.0", { ".mailmap": "Bea <bea@example.com> <old@example.com>\n", "lib/a.md": "0" });
  repo.branch("topic", () => {
    repo.commit("Change b\n\nTicket: A-1\n", { files: { "lib/b": "1" }, author: "Béa <old@example.com>" });
    repo.commit("Change a on the topic\n", { files: { "lib/a.md": "1" }, date: `${repo.time + 9000} +0900` });
  });
  repo.commit("Change a alike\n", { files: { "lib/a.md": "1" } });
  repo.git("tag", "light");
  repo.git("notes", "add", "-m", "A note");
  repo.git("notes", "--ref=other", "add", "-m", "Another");
  repo.merge("topic");
  repo.commit("Finish (#12)\n", { files: { c: "1" } });
  repo.git("update-ref", "refs/remotes/origin/main", "HEAD~");
});

function expectAsGit(args, { env, cwd = repo.dir } = {}) {
  const options = { cwd, encoding: "latin1", env: { ...ENV, GIT_TEST_DATE_NOW: String(NOW), ...env } };
  const { stdout, stderr } = spawnSync("git", ["log", ...args], options);
  expect(stdout, stderr).not.toBe("");
  expect(repo.run(["log", ...args], options)).toMatchObject({ status: 0, stdout });
}

describe("prints the same bytes as the installed git", () => {
  test.each([
    "",
    "--oneline --decorate=full --abbrev=9 --parents -z",
    "--pretty=fuller --notes --notes=other --no-mailmap --encoding=ISO-8859-1",
    "--format=%h%d|%N|%aN|%(describe)|%(describe:tags,abbrev=4) --decorate-refs-exclude=remotes",
    "--format=%m%h|%p --boundary -- c",
    "-g -3 --date=iso topic main",
    "-g --format=%gd|%gD|%gn|%gs refs/heads/main@{1} --grep-reflog=commit",
  ])("log %s", (words) => expectAsGit(words.split(" ").filter(Boolean)));

  test.each([
    "--topo-order --all",
    "--reverse --skip=1 -n3",
    "--first-parent v1.0.0..",
    "--boundary light...topic",
    "--right-only light...topic",
    "--ancestry-path light..main --merges",
    "--branches --not light",
    "--no-walk --tags",
    "lib/a.md",
    "--full-history -- *.md",
    "-- lib :!*.md",
    "--author=bea@ -i --grep=TICKET --grep=^change --all-match",
    "--grep=(#[[:digit:]]\\{2\\})$ --grep=note",
    "-E --grep=topic|alike --invert-grep",
    "--since=2026-01-01T03:30:00Z --until=4.months.ago",
  ])("choosing %s", (words) => expectAsGit(["--format=%m%h %S", ...words.split(" ")]));

  test("respects the current folder, the user's time zone and the configuration", () => {
    const settings = { "format.pretty": "mine", "pretty.mine": "%ad %s", "log.date": "format-local:%c %z %Z" };
    const env = { TZ: "Europe/Berlin", GIT_CONFIG_COUNT: "3" };
    for (const [at, [key, value]] of Object.entries(settings).entries()) {
      Object.assign(env, { [`GIT_CONFIG_KEY_${at}`]: key, [`GIT_CONFIG_VALUE_${at}`]: value });
    }
    expectAsGit(["--", "b", "../c"], { env, cwd: repo.path("lib") });
  });
});

test("a signature is verified by the user's git, and has the status E without git", () => {
  const signed = Repo.init();
  signed.commit("Unsigned");
  // A fake gpg that implements its status protocol.
  const program = `#!/bin/sh
cat > /dev/null
case "$*" in
*--verify*) printf '\\n[GNUPG:] GOODSIG ABCD Ada\\n[GNUPG:] TRUST_FULLY 0 pgp\\n' ;;
*) printf '\\n[GNUPG:] SIG_CREATED \\n' >&2; printf '%s\\n' '-----BEGIN PGP SIGNATURE-----' x '-----END PGP SIGNATURE-----' ;;
esac
`;
  signed.write("gpg", program, 0o755);
  signed.git("config", "gpg.program", signed.path("gpg"));
  signed.git("commit", "-q", "-S", "--allow-empty", "-m", "Signed");
  const args = ["log", "--format=%G?|%GS|%GK"];
  expect(signed.ok(...args)).toBe("G|Ada|ABCD\nN||\n");
  expect(signed.run(args, { env: { PATH: tempDir() } }).stdout).toBe("E||\nN||\n");
});

test("commits are printed before older ones are read", () => {
  const damaged = Repo.init();
  const first = damaged.commit("One");
  for (const subject of ["Two", "Three"]) damaged.commit(subject);
  fs.rmSync(damaged.path(`.git/objects/${first.slice(0, 2)}/${first.slice(2)}`));
  expect(damaged.ok("log", "-1", "--format=%s")).toBe("Three\n");
  expect(damaged.run(["log", "--format=%s"])).toMatchObject({ status: 2, stdout: "Three\n" });
});

test.each([
  ["--graph", /does not support --graph/],
  ["-p", /does not support -p/],
  ["--strict --format=%(trailers:unfol)", /Did you mean "unfold"/],
  ["--since=soonish", /--since cannot be "soonish"/],
  ["--grep=[", /not a valid basic expression/],
  ["-n x", /whole number/],
  ["-g --reverse", /-g together with --reverse/],
  ["-g main@{99}", /main@\{99\} does not exist/],
  ["nosuch", /Unknown revision "nosuch"/],
  ["-- ../elsewhere", /outside the repository/],
  ["--backend=git --end-of-options --output=x", /Unknown revision "--output=x"/],
])("refuses %s", (words, cause) => expect(repo.error("log", ...words.split(" "))).toMatch(cause));
