// Damage must cause an error with a cause and a remedy. It must never silently shorten the history.
import fs from "node:fs";
import zlib from "node:zlib";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { parseCommit, parseTag } from "../dist/objects/parse-commit.js";
import {
  BACKENDS,
  importCommits,
  open,
  overwrite,
  packFiles,
  Repo,
  refusal,
  similarCommits,
  writeObject,
} from "./support/open.js";
import { entry, idOf, KINDS, writePack } from "./support/write-pack.js";

let packed;
let ids;
beforeAll(() => {
  packed = Repo.init();
  ids = importCommits(packed, similarCommits(150));
  packed.git("tag", "v1.0.0", ids[5]);
  packed.git("-c", "gc.writeCommitGraph=false", "gc", "-q");
});

function copyOf(repo) {
  const copy = new Repo();
  fs.cpSync(repo.dir, copy.dir, { recursive: true });
  return copy;
}

async function readAll(repo, backend) {
  const history = await open(repo, backend);
  await history.refs();
  return history.range({ include: [await history.resolve("HEAD")] });
}

const edit = (file, change) => overwrite(file, change(fs.readFileSync(file)));
const looseFile = (repo, id) => repo.path(`.git/objects/${id.slice(0, 2)}/${id.slice(2)}`);
const offsetOf = (repo, id) =>
  Number(repo.git("show-index", { input: fs.readFileSync(packFiles(repo, ".idx")[0]) }).match(`(\\d+) ${id}`)[1]);

const LOOSE = {
  missing: [(file) => fs.rmSync(file), /is missing/],
  empty: [(file) => overwrite(file, ""), /is damaged/],
  "cut short": [(file) => edit(file, (bytes) => bytes.subarray(0, -20)), /is damaged/],
  "not compressed": [(file) => edit(file, zlib.inflateSync), /is damaged/],
  altered: [
    (file) => edit(file, (bytes) => zlib.deflateSync(`${zlib.inflateSync(bytes)}`.replace("Two", "Too"))),
    /is damaged/,
  ],
};

const PACKED = {
  "a pack cut short": (repo) => edit(packFiles(repo, ".pack")[0], (bytes) => bytes.subarray(0, 3000)),
  "an empty pack": (repo) => overwrite(packFiles(repo, ".pack")[0], ""),
  "a missing pack": (repo) => fs.rmSync(packFiles(repo, ".pack")[0]),
  "zeros in an old commit": (repo) => {
    const offset = offsetOf(repo, ids[10]);
    edit(packFiles(repo, ".pack")[0], (bytes) => bytes.fill(0, offset + 8, offset + 16));
  },
  "an index cut short": (repo) => edit(packFiles(repo, ".idx")[0], (bytes) => bytes.subarray(0, 2000)),
  "a missing index": (repo) => fs.rmSync(packFiles(repo, ".idx")[0]),
  "an index that points at another commit": (repo) => {
    const [wrong, right] = [ids[0], ids[10]].map((id) =>
      Buffer.from(offsetOf(repo, id).toString(16).padStart(8, 0), "hex"),
    );
    edit(packFiles(repo, ".idx")[0], (bytes) => {
      wrong.copy(bytes, bytes.lastIndexOf(right));
      return bytes;
    });
  },
  "a bad line in packed-refs": (repo) => edit(repo.path(".git/packed-refs"), (bytes) => bytes.subarray(0, -30)),
  "an empty ref": (repo) => repo.write(".git/refs/tags/v2.0.0", ""),
  "a ref to nothing": (repo) => repo.write(".git/refs/tags/v2.0.0", `${"1".repeat(40)}\n`),
  "refs in a loop": (repo) => repo.write(".git/refs/heads/main", "ref: refs/heads/main\n"),
  "a malformed parent line": (repo) => {
    const id = writeObject(repo, "commit", `tree ${ids[0]}\nparent ${ids[0].slice(1)}\n\nBad\n`);
    repo.write(".git/refs/heads/main", `${id}\n`);
  },
  "a parent that is a blob": (repo) => {
    const id = writeObject(repo, "commit", `tree ${ids[0]}\nparent ${writeObject(repo, "blob", "x")}\n\nBad\n`);
    repo.write(".git/refs/heads/main", `${id}\n`);
  },
  "a replacement loop": (repo) => repo.write(`.git/refs/replace/${ids[3]}`, `${ids[3]}\n`),
};

describe.each([...BACKENDS, "browser"])("%s", (backend) => {
  test.each(Object.keys(LOOSE))("refuses a loose commit that is %s", async (name) => {
    const [harm, cause] = LOOSE[name];
    const repo = Repo.init();
    const [, id] = ["One", "Two", "Three"].map((message) => repo.commit(message));
    harm(looseFile(repo, id));
    const { message } = await refusal(readAll(repo, backend));
    expect(message).toMatch(cause);
    expect(message).toContain(id);
  });

  test.each(Object.keys(PACKED))("refuses %s", async (name) => {
    const repo = copyOf(packed);
    PACKED[name](repo);
    expect((await refusal(readAll(repo, backend))).remedy).toMatch(/git (?:fsck|replace)/);
  });
});

describe.each(BACKENDS)("%s", (backend) => {
  test("names the alternate that is missing", async () => {
    const repo = copyOf(packed);
    fs.rmSync(repo.path(".git/objects/pack"), { recursive: true });
    repo.write(".git/objects/info/alternates", "../../gone\n");
    expect((await refusal(readAll(repo, backend))).message).toMatch(/alternate.*gone does not exist/);
  });

  test("refuses a loose object that inflates far past its declared size", async () => {
    const repo = copyOf(packed);
    const id = "c".repeat(40);
    repo.write(`.git/objects/cc/${id.slice(2)}`, zlib.deflateSync(`blob 1\0${"x".repeat(2 ** 22)}`));
    expect((await refusal((await open(repo, backend)).object(id))).code).toBe("damaged-object");
  });

  test("reads a range that is newer than the damage, and still works after an error", async () => {
    const repo = copyOf(packed);
    PACKED["zeros in an old commit"](repo);
    const history = await open(repo, backend);
    await refusal(history.commit(ids[10]));
    expect((await history.range({ include: [ids[149]], exclude: [ids[30]] })).length).toBe(119);
  });
});

describe("arbitrary bytes", () => {
  const SEED = { seed: 4, numRuns: 300 };
  /** Only a `TrailnoteError` may be thrown. */
  const orNull = (error) => {
    expect(error.name, error.stack).toBe("TrailnoteError");
    return null;
  };

  test("a commit or a tag is parsed whatever follows its object ids, and is rejected without them", () => {
    const id = "a".repeat(40);
    const words = ["\n", "\n\n", " ", "<", ">", "\nauthor ", "\ntagger ", "\nencoding ", "sjis", "utf-16", "1", "+"];
    const piece = fc.oneof(fc.constantFrom(...words, `parent ${id}\n`).map(Buffer.from), fc.uint8Array());
    const property = fc.property(fc.array(piece, { maxLength: 20 }), (rest) => {
      const after = (links) => Buffer.concat([Buffer.from(`${links}x`), ...rest]);
      const commit = parseCommit(id, after(`tree ${id}\nparent ${id}\n`));
      const tag = parseTag(id, after(`object ${id}\ntype commit\n`));
      expect(commit.tree).toEqual(id);
      expect(commit.parents).toEqual([id]);
      expect(tag.object).toEqual(id);
      expect(tag.type).toBe("commit");
      expect([commit.author.timestamp, tag.tagger?.timestamp ?? 0].every(Number.isSafeInteger)).toBe(true);
      for (const parse of [parseCommit, parseTag]) expect(() => parse(id, after(""))).toThrow(/malformed/);
    });
    fc.assert(property, { ...SEED, numRuns: 1000 });
  });

  test("a corrupted pack or index never yields a different history", async () => {
    const repo = copyOf(packed);
    const whole = await readAll(repo, "embedded");
    const files = [".pack", ".idx"].map((ending) => packFiles(repo, ending)[0]);
    const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    let refused = 0;
    const property = fc.asyncProperty(fc.constantFrom(...files), changes, async (file, list) => {
      const sound = fs.readFileSync(file);
      const harmed = Buffer.from(sound);
      for (const [at, byte] of list) harmed[at % harmed.length] = byte;
      overwrite(file, harmed);
      const commits = await readAll(repo, "embedded").catch(orNull);
      overwrite(file, sound);
      if (commits) expect(JSON.stringify(commits)).toBe(JSON.stringify(whole));
      else refused++;
    });
    await fc.assert(property, { ...SEED, numRuns: 150 });
    expect(refused).toBeGreaterThan(50);
  });

  test("an entry or a delta is rejected if it does not match its id", async () => {
    const repo = Repo.init();
    const [base, id] = [idOf("blob", "base"), "b".repeat(40)];
    const delta = fc.tuple(fc.uint8Array(), fc.constantFrom(base, id));
    const entries = fc.oneof(
      fc.uint8Array({ minLength: 1, maxLength: 64 }),
      delta.map(([bytes, base]) => entry(KINDS.refDelta, Buffer.from([4, ...bytes]), { base })),
    );
    const property = fc.asyncProperty(entries, async (bytes) => {
      writePack(repo, [
        { id: base, bytes: entry(KINDS.blob, "base") },
        { id, bytes },
      ]);
      const history = await open(repo, "embedded");
      expect((await refusal(history.object(id))).code).toMatch(/damaged-object|object-too-large/);
      await history.close();
    });
    await fc.assert(property, SEED);
  });

  test("a tree of any files is listed in full, and is rejected if its last entry is truncated", async () => {
    const repo = Repo.init();
    const files = fc.uniqueArray(fc.stringMatching(/^[a-z][ -.0-~]{0,12}$/), { minLength: 1 });
    const blob = fc.uint8Array({ minLength: 20, maxLength: 20 });
    const lost = fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 28 }));
    const property = fc.asyncProperty(files, blob, lost, async (names, blobId, missing) => {
      const whole = Buffer.concat(names.toSorted().flatMap((name) => [Buffer.from(`100644 ${name}\0`), blobId]));
      const tree = whole.subarray(0, whole.length - missing);
      const commit = `tree ${idOf("tree", tree)}\n\n`;
      const objects = Object.entries({ commit, tree });
      writePack(
        repo,
        objects.map(([type, content]) => ({ id: idOf(type, content), bytes: entry(KINDS[type], content) })),
      );
      const history = await open(repo, "embedded");
      const id = idOf("commit", commit);
      const compare = async () =>
        history.compareScopes([{ paths: ["*.never-a-file-name"] }])(await history.commit(id), null);
      if (missing === 0) {
        expect(await history.files(id)).toEqual(names.toSorted());
        expect(await compare()).toEqual([false]);
      } else
        for (const read of [() => history.files(id), compare])
          expect((await refusal(read())).code).toBe("damaged-object");
      await history.close();
      fs.rmSync(repo.path(`.git/objects/pack/pack-${id}.pack`));
    });
    await fc.assert(property, { ...SEED, numRuns: 150 });
  });
});
