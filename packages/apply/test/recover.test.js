// This journal is written out in full, exactly as the first release of Trailnote stored it. Every later version must be
// able to read it.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { expect, test } from "vitest";
import { Repo } from "../../../test/support/repo.js";
import { openCheckout, openWriter } from "../src/release/open-checkout.js";
import { Interruption } from "../src/transaction/interruption.js";
import { recover } from "../src/transaction/recover.js";

const sha256 = (text) => createHash("sha256").update(text).digest("hex");
const JOURNAL = ".git/trailnote-journal";

/** Simulates a release that was killed after it had written its files. */
function cutShort() {
  const repo = Repo.released("v1.0.0", { VERSION: "1.0.0\n" });
  repo.git("config", "user.name", "Ada");
  repo.git("config", "user.email", "ada@example.com");
  repo.write(`${JOURNAL}/1`, "1.0.0\n");
  repo.write(`${JOURNAL}/journal.json`, {
    format: 1,
    pid: 4242,
    ref: "refs/heads/main",
    base: repo.git("rev-parse", "HEAD"),
    files: [
      { path: "docs/NEWS.md", before: null, after: sha256("## 1.1.0\n"), isCommitted: true, newFolders: 1 },
      { path: "VERSION", before: sha256("1.0.0\n"), after: sha256("1.1.0\n"), isCommitted: true, newFolders: 0 },
    ],
    releases: [{ package: null, version: "1.1.0", tag: "v1.1.0" }],
    tags: [{ tag: "v1.1.0", message: "v1.1.0\n\n### Added\n\n- Fly\n" }],
    stamp: { timestamp: 1767225600, zone: "+0100", sign: false },
  });
  repo.write("docs/NEWS.md", "## 1.1.0\n");
  repo.write("VERSION", "1.1.0\n");
  return repo;
}

async function recovered(repo) {
  const said = [];
  const say = (text) => said.push(text);
  const checkout = await openCheckout({ cwd: repo.dir, backend: "embedded", warn: say, tell: say });
  await recover(checkout, await openWriter(checkout, null, new Interruption()));
  expect(fs.existsSync(repo.path(JOURNAL))).toBe(false);
  return said.join("\n");
}

test("a killed release that made no commit is undone", async () => {
  const repo = cutShort();
  expect(await recovered(repo)).toContain("now undone");
  expect(repo.read("VERSION")).toBe("1.0.0\n");
  expect(fs.existsSync(repo.path("docs"))).toBe(false);
});

test("a killed release that made its commit gets the planned tag", async () => {
  const repo = cutShort();
  repo.git("add", "-A");
  const commit = repo.commit("Release v1.1.0\n\nReleased: v1.1.0\n");
  expect(await recovered(repo)).toContain("now finished");
  expect(repo.git("tag", "-l", "--format=%(object) %(taggerdate:raw) %(body)", "v1.1.0")).toBe(
    `${commit} 1767225600 +0100 ### Added\n\n- Fly`,
  );
});

test("files that the user has since committed are not reported as undone", async () => {
  const repo = cutShort();
  repo.git("add", "-A");
  repo.commit("Save my work");
  expect(await recovered(repo)).toMatch(/^(?!.*undone).*has no tag/s);
  expect(repo.read("VERSION")).toBe("1.1.0\n");
  expect(repo.git("tag")).toBe("v1.0.0");
});

test.each(["{", '{ "format": 2 }', '{ "format": 1 }'])("the journal %s is rejected, and not deleted", async (text) => {
  const repo = cutShort();
  repo.write(`${JOURNAL}/journal.json`, text);
  await expect(recovered(repo)).rejects.toMatchObject({ code: "bad-journal" });
  expect(repo.read(`${JOURNAL}/journal.json`)).toEqual(text);
  expect(repo.read("VERSION")).toBe("1.1.0\n");
});
