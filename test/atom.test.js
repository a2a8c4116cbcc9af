import { beforeAll, expect, test } from "vitest";
import { CHROMIUM, openPage } from "./support/browser.js";
import { Repo } from "./support/repo.js";

let page;
beforeAll(async () => {
  ({ page } = await openPage("<!doctype html>"));
});

/** Reads a feed with the browser's XML parser, and checks what RFC 4287 demands of the feed and of each entry. */
async function feedOf(repo, ...args) {
  const { stdout, status, stderr } = repo.run([...args, "--format", "atom"], { encoding: "buffer" });
  expect(status, String(stderr)).toBe(0);
  const xml = new TextDecoder("utf-8", { fatal: true }).decode(stdout);
  const feed = await page.evaluate((xml) => {
    const root = new DOMParser().parseFromString(xml, "application/xml").documentElement;
    function read(node) {
      const named = (name) => [...node.children].filter((child) => child.localName === name);
      const [id, title, updated, published, content] = ["id", "title", "updated", "published", "content"].map(
        (name) => named(name)[0]?.textContent,
      );
      const body = new DOMParser().parseFromString(content ?? "", "text/html");
      return {
        ...{ id, title, updated, published },
        counts: ["id", "title", "updated"].map((name) => named(name).length),
        author: named("author")[0]?.querySelector("name")?.textContent,
        links: Object.fromEntries(named("link").map((link) => [link.getAttribute("rel"), link.getAttribute("href")])),
        terms: named("category").map((category) => category.getAttribute("term")),
        items: Array.from(body.querySelectorAll("li"), (item) => item.textContent.replace(/ \(\w{7}\)$/, "")),
        entries: named("entry").map(read),
      };
    }
    return { ...read(root), space: root.namespaceURI, error: root.querySelector("parsererror")?.textContent };
  }, xml);

  expect(feed).toMatchObject({ error: undefined, space: "http://www.w3.org/2005/Atom", author: expect.any(String) });
  const all = [feed, ...feed.entries];
  for (const { counts, id, updated } of all) {
    expect(counts).toEqual([1, 1, 1]);
    expect(id).toMatch(/^urn:uuid:[\da-f]{8}-[\da-f]{4}-8[\da-f]{3}-8[\da-f]{3}-[\da-f]{12}$/);
    expect(updated).toMatch(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/);
  }
  expect(new Set(all.map(({ id }) => id)).size).toBe(all.length);
  return feed;
}

test.runIf(CHROMIUM)("has an entry for each release, dated by its tag or by the last commit", async () => {
  const repo = Repo.released();
  repo.git("remote", "add", "origin", "git@github.com:acme/kite.git");
  repo.write("trailnote.config.json", { title: "Kite", feedUrl: "https://kite.example/feed.xml?a=1&b=2" });
  repo.commit("feat: Fly");
  repo.git("tag", "-m", "rc", "v1.1.0-rc.1", { date: "2026-01-02T01:00:00+0530" });
  repo.commit("fix: Land", { date: "2026-02-03T04:05:06+0000" });

  expect(await feedOf(repo, "changelog")).toMatchObject({
    title: "Kite release notes",
    updated: "2026-02-03T04:05:06Z",
    links: { alternate: "https://github.com/acme/kite", self: "https://kite.example/feed.xml?a=1&b=2" },
    entries: [
      { updated: "2026-02-03T04:05:06Z", published: undefined, terms: ["unreleased"], items: ["Land"] },
      { title: "1.1.0-rc.1 - 2026-01-02", published: "2026-01-01T19:30:00Z", terms: ["prerelease"], items: ["Fly"] },
      // Feed readers remember ids. If this one changed, every subscriber would get every release again.
      { id: "urn:uuid:f3885c73-cd45-87a5-8b0b-49687a81b097", terms: [], items: ["Start"] },
    ],
  });
});

test.runIf(CHROMIUM).each([["https://github.com/acme/kite"], [null]])(
  "keeps its ids as history grows, with remote %s",
  async (url) => {
    const repo = Repo.released();
    if (url) repo.git("remote", "add", "origin", url);
    const before = await feedOf(repo, "changelog");
    repo.commit("feat: Fly");
    repo.tag("v1.1.0");
    repo.write("trailnote.config.json", { title: "Renamed" });
    const after = await feedOf(repo, "changelog");
    expect(after.id).toBe(before.id);
    expect(after.entries[1].id).toBe(before.entries[0].id);
    expect((await feedOf(repo, "notes", "v1.0.0")).entries[0].id).toBe(before.entries[0].id);

    const other = Repo.released("v1.0.0", { "other.txt": "" });
    expect((await feedOf(other, "changelog")).entries[0].id).not.toBe(before.entries[0].id);
  },
);

test.runIf(CHROMIUM)("keeps commit text as text, and holds no character that XML forbids", async () => {
  const subject = "]]></content><script>x</script> &amp; &#0; <T> 😀";
  const repo = Repo.init();
  repo.write("trailnote.config.json", { title: "\u001b[32mA\u0001&\uffff<b>\ud800" });
  repo.commit(subject);
  repo.commit("Bell\x07 and \x1b[31mred\x0c");
  repo.commit("Note\n\nRelease-note: Zero &#1; and &#xFFFE; *gone*\n");
  const { title, entries } = await feedOf(repo, "notes");
  expect(title).toBe("A&<b>\ufffd release notes");
  expect(entries[0].items.slice(1)).toEqual(["Bell and red", subject]);
  expect(entries[0].items[0]).toMatch(/^Zero \ufffd? and \ufffd? gone$/);
});

test.runIf(CHROMIUM)("is valid with nothing to release, and with an extremely wrong clock", async () => {
  const repo = Repo.released();
  repo.commit("chore: Tidy", { date: "@999999999999 +0000" });
  expect((await feedOf(repo, "notes")).entries).toMatchObject([{ title: "Unreleased", items: [] }]);
});
