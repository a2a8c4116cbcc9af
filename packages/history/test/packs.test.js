import fs from "node:fs";
import { describe, expect, test } from "vitest";
import {
  BACKENDS,
  idsIn,
  importCommits,
  lines,
  open,
  packFiles,
  Repo,
  refusal,
  revList,
  similarCommits,
  writeObject,
} from "./support/open.js";
import { entry, idOf, KINDS, writePack } from "./support/write-pack.js";

const EMPTY_TREE = "4b825dc642cb6eb9a060e54bf8d69288fbee4904";
const commitText = (parent, message) =>
  `tree ${EMPTY_TREE}\n${parent ? `parent ${parent}\n` : ""}author A <a@b> 1 +0000\ncommitter A <a@b> 1 +0000\n\n${message}`;

const STORAGE = {
  "offset deltas": (repo) => repo.git("repack", "-qadf", "--depth=200"),
  "ref deltas": (repo) => repo.git("-c", "repack.useDeltaBaseOffset=false", "repack", "-qadf"),
  "a version 1 index": (repo) => repo.git("-c", "pack.indexVersion=1", "repack", "-qadf"),
  "no compression": (repo) => repo.git("-c", "pack.compression=0", "repack", "-qadF"),
  "a multi-pack index, a cruft pack, a bitmap and a commit graph": (repo) => {
    writeObject(repo, "blob", "Unreachable");
    repo.git("repack", "-qd", "--cruft", "--write-midx", "--write-bitmap-index");
    repo.git("commit-graph", "write", "--reachable");
    expect(packFiles(repo, ".mtimes").length).toBe(1);
    expect(packFiles(repo, "multi-pack-index").length).toBe(1);
  },
  "more packs than are kept open": (repo) => {
    for (let at = 0; at < 150; at++) {
      writePack(repo, [{ id: idOf("blob", `${at}`), bytes: entry(KINDS.blob, `${at}`) }]);
    }
  },
  "the leavings of an interrupted fetch": (repo) => {
    repo.write(".git/objects/pack/tmp_pack_1", "PACK");
    repo.write(`.git/objects/pack/pack-${"1".repeat(40)}.pack`, "PACK");
  },
};

describe.each(BACKENDS)("%s", (backend) => {
  test.each(Object.keys(STORAGE))("reads every object with %s", async (name) => {
    const repo = Repo.init();
    importCommits(repo, similarCommits(100));
    STORAGE[name](repo);
    const history = await open(repo, backend);
    const listed = lines(repo.git("cat-file", "--batch-all-objects", "--batch-check=%(objectname)"));
    const objects = await Promise.all(listed.map((id) => history.object(id)));
    expect(objects.map(({ type, bytes }) => idOf(type, bytes))).toEqual(listed);
    expect(await idsIn(history, "HEAD")).toEqual(revList(repo, "HEAD"));
    expect(await history.find("2".repeat(40))).toBeNull();
  });

  test("reads a pack over 4 GiB", async () => {
    const repo = Repo.init();
    const ids = [];
    const entries = [12, 2 ** 31 - 20, 2 ** 31 + 500, 2 ** 32 + 12].map((offset) => {
      const text = commitText(ids.at(-1), `At ${offset}\n`);
      ids.push(idOf("commit", text));
      return { id: ids.at(-1), bytes: entry(KINDS.commit, text), offset };
    });
    writePack(repo, entries);
    expect(await idsIn(await open(repo, backend), ids.at(-1))).toEqual(ids.sort());
  });

  test("keeps reading while git repacks", async () => {
    const repo = Repo.init();
    const ids = importCommits(repo, similarCommits(20));
    const loose = repo.commit("Loose\n");
    const history = await open(repo, backend);
    await history.commit(ids[3]);
    repo.git("gc", "-q");
    expect(await idsIn(history, "HEAD")).toEqual([...ids, loose].sort());
  });

  test("abbreviates as git does, and reports a short id that is ambiguous", async () => {
    const repo = Repo.init();
    const ids = importCommits(repo, Array(1000).fill({}));
    const history = await open(repo, backend);
    const short = ids.map((id) => history.abbreviate(id, 4));
    expect(short).toEqual(lines(repo.git("log", "--reverse", "--abbrev=4", "--format=%h")));
    const clash = short.find((id) => id.length > 4).slice(0, 4);
    expect((await refusal(history.resolve(clash))).code).toBe("ambiguous-revision");
  });

  test("reads a message of 10 MB, and refuses one over 16 MiB", async () => {
    const repo = Repo.init();
    const [long, tooLong] = [1e7, 2 ** 24].map((size) =>
      writeObject(repo, "commit", commitText(null, " ".repeat(size))),
    );
    const history = await open(repo, backend);
    expect((await history.commit(long)).message.length).toBe(1e7);
    expect((await refusal(history.commit(tooLong))).message).toMatch(/too large.*16 MiB/);
  });
});

test("finds a commit among objects whose ids start with the same five bytes", async () => {
  const repo = Repo.init();
  const text = commitText(null, "The one");
  const id = idOf("commit", text);
  const twins = [..."0123456789abcdef"].map((digit) => ({
    id: id.slice(0, 10).padEnd(40, digit),
    bytes: entry(KINDS.blob, digit),
  }));
  writePack(repo, [{ id, bytes: entry(KINDS.commit, text) }, ...twins]);
  const history = await open(repo, "embedded");
  expect((await history.range({ include: [id] })).map(({ message }) => message)).toEqual(["The one"]);
});

test("walks a chain of 200,000 commits", async () => {
  const repo = Repo.init();
  const ids = importCommits(repo, Array(200_000).fill({}));
  const history = await open(repo, "embedded");
  expect((await history.range({ include: [ids.at(-1)] })).length).toBe(200_000);
  expect(await history.resolve("HEAD~199999")).toBe(ids[0]);
  expect(await idsIn(history, `${ids[0]}..${ids[1]}`, "^HEAD")).toEqual([]);
});

test("follows 10,000 deltas, and refuses more", async () => {
  const repo = Repo.init();
  const texts = Array.from({ length: 10_002 }, (_, at) => `${at}`.padStart(5));
  const ids = texts.map((text) => idOf("blob", text));
  const asDelta = (at) => entry(KINDS.refDelta, Buffer.from(`\x05\x05\x05${texts[at]}`), { base: ids[at - 1] });
  writePack(
    repo,
    ids.map((id, at) => ({ id, bytes: at === 0 ? entry(KINDS.blob, texts[0]) : asDelta(at) })),
  );
  const history = await open(repo, "embedded");
  expect((await refusal(history.object(ids[10_001]))).message).toMatch(/over 10000 deep/);
  expect(Buffer.from((await history.object(ids[10_000])).bytes).toString()).toBe("10000");
});

test("refuses an object that claims over 256 MiB without reading it, and still lists its tag", async () => {
  const repo = Repo.init();
  const id = "a".repeat(40);
  writePack(repo, [{ id, bytes: entry(KINDS.blob, "x", { size: 2 ** 40 }) }]);
  fs.writeFileSync(repo.path(".git/refs/tags/film"), `${id}\n`);
  const history = await open(repo, "embedded");
  expect((await refusal(history.object(id))).message).toMatch(/too large.*256 MiB/);
  expect(await history.refs()).toEqual([{ name: "refs/tags/film", id, peeled: id }]);
});
