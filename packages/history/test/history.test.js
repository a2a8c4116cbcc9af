// The behaviour that every backend must have, checked against git's own answers.
import fs from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { hasReftable, idsIn, lines, open, Repo, refusal, revList, writeObject } from "./support/open.js";

function build(flags, isPacked) {
  const repo = Repo.init(...flags);
  repo.commit("Start\n", { files: { "a.txt": "1", "lib/b.js": "1", "lib/doc/c.md": "1", "lib.txt": "1" } });
  repo.tag("v1.0.0");
  repo.git("-c", "advice.nestedTag=false", "tag", "-a", "-m", "Again", "nested", "v1.0.0");
  repo.git("tag", "-a", "-m", "A key", "key", "HEAD:a.txt");
  repo.git("tag", "bare-tree", "HEAD^{tree}");
  repo.branch("side", () => repo.commit("Side work\n", { files: { "lib/doc/c.md": "2" } }));
  repo.commit("Main work\n", { files: { "a.txt": "2" } });
  repo.git("tag", "light");
  repo.merge("side");
  repo.branch("apart", () => repo.commit("Apart\n"), "side");
  repo.git("notes", "add", "-m", "Semver: minor", "light");
  repo.git("remote", "add", "origin", "short:kite");
  repo.git("config", "url.https://example.com/acme/.insteadOf", "short:");
  repo.git("update-ref", "refs/remotes/origin/main", "light");
  repo.git("symbolic-ref", "refs/remotes/origin/HEAD", "refs/remotes/origin/main");
  repo.git("branch", "-q", "-u", "origin/main");
  if (isPacked) repo.git("-c", "gc.reflogExpire=never", "-c", "gc.reflogExpireUnreachable=never", "gc", "-q");
  repo.commit("Last\n", { files: { "lib/b.js": "2" } });
  // A loose ref hides a packed one, and a tag wins over a branch.
  repo.git("tag", "-f", "apart", "HEAD");
  repo.git("branch", "-f", "side", "side~1");
  return repo;
}

const CASES = [
  ["embedded, loose", "embedded", [], false],
  // A packed repository has one loose commit and two loose refs as well.
  ...["embedded", "git", "browser"].map((backend) => [`${backend}, packed`, backend, [], true]),
  ["auto, SHA-256", "auto", ["--object-format=sha256"], true],
  ["auto, reftable", "auto", ["--ref-format=reftable"], true],
];
const built = new Map();

describe.each(CASES)("%s", (name, backend, flags, isPacked) => {
  describe.skipIf(name.includes("reftable") && !hasReftable)("history", () => {
    let repo;
    const id = (revision) => repo.git("rev-parse", revision);
    beforeAll(() => {
      const key = `${flags} ${isPacked}`;
      if (!built.has(key)) built.set(key, build(flags, isPacked));
      repo = built.get(key);
    });

    test("lists refs, peeled", async () => {
      const history = await open(repo, backend);
      expect(history.backend).toBe(["auto", "git"].includes(backend) ? "git" : "embedded");
      const listed = (await history.refs()).flatMap(({ name, id, peeled }) =>
        id === peeled ? `${id} ${name}` : [`${id} ${name}`, `${peeled} ${name}^{}`],
      );
      expect(listed).toEqual(lines(repo.git("show-ref", "--dereference")));
      expect((await history.refs("refs/tags/v")).map(({ name }) => name)).toEqual(["refs/tags/v1.0.0"]);
      expect(await history.head()).toEqual({ ref: "refs/heads/main", id: id("HEAD") });
    });

    test("resolves revisions", async () => {
      const history = await open(repo, backend);
      const revisions = [
        ..."HEAD @ main heads/main refs/heads/main v1.0.0 nested apart heads/apart side origin origin/main".split(" "),
        ..."HEAD~ HEAD~2 HEAD^^2 HEAD~1^2~1 @^0 nested^{} v1.0.0^{commit} HEAD^{/Side} HEAD^{/!-Last}".split(" "),
        ..."@{u} main@{upstream}~1 @{1} HEAD@{2} main@{0} @{-1} @{-3} ORIG_HEAD".split(" "),
        ...[id("HEAD"), id("HEAD~1").slice(0, 6).toUpperCase(), id("nested").slice(0, 9)],
        repo.git("describe", "--long", "--match=v*", "HEAD~1"),
      ];
      const expected = lines(repo.git("rev-parse", ...revisions.map((revision) => `${revision}^{commit}`)));
      for (const [at, revision] of revisions.entries()) {
        expect(await history.resolve(revision), revision).toBe(expected[at]);
      }
      expect(await history.resolve(":/Main w")).toBe(id("light"));
    });

    test("rejects a revision that names no commit, and never treats one as an option", async () => {
      const history = await open(repo, backend);
      const absent = "1".repeat(id("HEAD").length);
      const nothing = ["", "nope", "NOPE", "HEAD~99", "HEAD^3", "HEAD^{x}", "main@{99}", "../config", "a\nb", absent];
      for (const revision of [...nothing, "--all", "--output=made", "-h", "HEAD:a.txt", "main@{yesterday}"]) {
        expect((await refusal(history.resolve(revision))).code, revision).toBe("unknown-revision");
        expect(await history.find(revision)).toBeNull();
      }
      expect(await history.reflog("--output=made")).toEqual([]);
      expect((await refusal(history.object("--help"))).code).toBe("missing-object");
      expect((await refusal(history.range({ include: ["--all"] }))).code).toBe("missing-object");
      expect(fs.existsSync(repo.path("made"))).toBe(false);
      expect((await refusal(history.resolve("key"))).message).toBe('"key" names a blob, not a commit');
      expect(await history.commitOrNull(id("key^{}"))).toBeNull();
    });

    test("walks ranges", async () => {
      const history = await open(repo, backend);
      const ranges = ["HEAD", "v1.0.0..", "..heads/apart", "light...heads/apart", "main ^light ^heads/apart"];
      for (const range of [...ranges, "HEAD~1^!", "HEAD~1^@", "HEAD~1^-", "HEAD~1^-2", "HEAD..HEAD"]) {
        expect(await idsIn(history, ...range.split(" ")), range).toEqual(revList(repo, ...range.split(" ")));
      }
    });

    test("reads commits, tags, files, notes, the reflog and the remote", async () => {
      const history = await open(repo, backend);
      const head = id("HEAD");
      expect(await history.commit(head)).toMatchObject({
        tree: id("HEAD^{tree}"),
        parents: [id("HEAD^")],
        author: { name: "Ada Quill", email: "ada@example.com", timestamp: repo.time, zone: "+0000" },
        committer: { name: "Rel Easer" },
        message: "Last\n",
      });
      expect(await history.tag(id("nested"))).toMatchObject({ object: id("v1.0.0"), type: "tag", message: "Again\n" });
      expect(await history.files(head)).toEqual(lines(repo.git("ls-tree", "-r", "--name-only", "HEAD")));
      expect(await history.files(head, () => false)).toEqual(["a.txt", "lib.txt"]);
      expect(await history.file(head, "lib/b.js")).toEqual(new TextEncoder().encode("2"));
      for (const path of ["lib", "a.txt/b", "none", ""]) expect(await history.file(head, path)).toBeNull();
      expect([...(await history.notes())]).toEqual([[id("light"), repo.git("notes", "list", "light")]]);
      expect((await history.notes("other")).size).toBe(0);
      const reflog = (await history.reflog("main")).map(
        ({ id, who, message }) => `${id} ${who.name} main@{${who.timestamp} ${who.zone}} ${message}`,
      );
      expect(reflog).toEqual(lines(repo.git("log", "-g", "--date=raw", "--format=%H %gn %gd %gs", "main")));
      expect(await history.remoteUrl()).toBe("https://example.com/acme/kite");
      expect(history.abbreviate(head)).toBe(repo.git("rev-parse", "--short", head));
    });

    test("compares paths as git diff does", async () => {
      const history = await open(repo, backend);
      const paths = ["lib", "lib/", "li", "lib/doc/c.md", "*.md", "lib/*.js", "a.tx?", "[a-c].txt", "--all", "."];
      const compare = history.compareScopes([
        ...paths.map((path) => ({ paths: [path] })),
        { paths: ["lib"], exclude: ["**/*.md"] },
      ]);
      const pathspecs = [...paths.map((path) => [path]), ["lib", ":(exclude,glob)**/*.md"]];
      const changing = pathspecs.map((pathspec) =>
        repo.git("log", "--format=%H", "--no-merges", "--full-history", "--", ...pathspec),
      );
      for (const commit of await history.range({ include: [id("HEAD")] })) {
        if (commit.parents.length > 1) continue;
        const expected = changing.map((ids) => ids.includes(commit.id));
        expect(await compare(commit, commit.parents[0] ?? null), commit.message).toEqual(expected);
      }
    });

    test("lists the paths that differ from the first parent", async () => {
      const history = await open(repo, backend);
      for (const commit of await history.range({ include: [id("HEAD"), id("heads/apart")] })) {
        const shown = repo.git("show", "--format=", "--name-only", "--no-renames", "--first-parent", commit.id);
        expect(await history.changedPaths(commit), commit.message).toEqual(lines(shown));
      }
    });

    test("sees refs change while it is open, starting before the first commit", async () => {
      const fresh = Repo.init(...flags);
      const history = await open(fresh, backend);
      expect(await history.head()).toEqual({ ref: "refs/heads/main", id: null });
      expect((await refusal(history.resolve("HEAD"))).code).toBe("no-commits");
      const first = fresh.commit("First\n");
      fresh.tag("v1");
      fresh.git("switch", "-q", "--detach");
      if (isPacked) fresh.git("gc", "-q");
      expect(await history.head()).toEqual({ ref: null, id: first });
      expect(await history.resolve("v1")).toEqual(first);
    });

    test("applies replace refs and grafts", async () => {
      const altered = Repo.init(...flags);
      const [a, b, c, d] = ["A", "B", "C", "D"].map((message) => altered.commit(message));
      altered.git("replace", "--graft", d, b);
      expect(await idsIn(await open(altered, backend), "HEAD")).toEqual([a, b, d].sort());
      altered.write(".git/info/grafts", `# No parents\n${b}\n`);
      expect(await idsIn(await open(altered, backend), "HEAD")).toEqual([b, d].sort());
      altered.git("config", "core.useReplaceRefs", "false");
      expect(await idsIn(await open(altered, backend), "HEAD")).toEqual([b, c, d].sort());
    });

    test("reads legacy encodings and malformed people", async () => {
      const history = await open(repo, backend);
      const read = (header, message = "") =>
        history.commit(writeObject(repo, "commit", `tree ${id("HEAD^{tree}")}\n${header}\n\n${message}`));
      for (const [encoding, bytes, text] of [
        ["ISO-8859-1", "Caf\xe9", "Café"],
        ["windows-1252", "\x80 \x93a\x94", "€ “a”"],
        ["KOI8-R", "\xcd\xc9\xd2", "мир"],
        ["CP932", "\x93\xfa\x96\x7b", "日本"],
        ["nonsense", "Caf\xc3\xa9", "Café"],
      ]) {
        const commit = await read(`author ${bytes} <a@b> 1 +0000\nencoding ${encoding}`, bytes);
        expect(commit.author.name).toEqual(text);
        expect(commit.message).toEqual(text);
      }
      for (const [line, name, email, timestamp] of [
        ["Ada<a@b> 5", "Ada", "a@b", 5],
        ["<> 5 +0100", "", "", 5],
        ["Ada <a@b> <c@d> 5 +0100", "Ada", "a@b", 5],
        ["Ada <a@b 5 +0100", "Ada", "a@b", 5],
        ["Ada 5 +0100", "Ada", "", 5],
        ["Ada <a@b> never", "Ada", "a@b", 0],
        [`Ada <a@b> ${"9".repeat(30)} +0000`, "Ada", "a@b", 0],
      ]) {
        expect((await read(`author ${line}`)).author, line).toMatchObject({ name, email, timestamp });
      }
    });
  });
});
