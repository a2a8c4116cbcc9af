import axe from "axe-core";
import { beforeAll, describe, expect, test } from "vitest";
import { CHROMIUM, openPage } from "./support/browser.js";
import { Repo } from "./support/repo.js";

const PHONE = { width: 320, height: 640 };
const visible = (page, selector) => page.locator(`${selector}:visible`).allTextContents();
const shownEntries = async (page) =>
  (await page.locator("article:not([hidden]) section:not([hidden]) li:not([hidden])").allTextContents()).map(
    (text) => text.trim().split(" (")[0],
  );

describe.runIf(CHROMIUM)("the page of a changelog", () => {
  let html;
  beforeAll(() => {
    const repo = Repo.released();
    repo.git("remote", "add", "origin", "https://github.com/acme/kite.git");
    repo.commit("feat: Résumé uploads (#4)");
    repo.commit("fix: Stop uploads from stalling", { author: "Béa Núñez <bea@example.com>" });
    repo.commit(`docs: Explain \`${"very_long_name_".repeat(12)}\``);
    repo.tag("v1.1.0");
    repo.commit("Drop the legacy transport\n\nBreaking-change: Set `transport` instead.\n");
    repo.commit("Close a hole\n\nChangelog: security\n");
    repo.commit("Warn of old flags\n\nChangelog: deprecated\n");
    repo.commit("perf: Read less");
    repo.tag("v2.0.0-rc.1");
    repo.commit("fix: Mind the clock");
    html = repo.ok("changelog", "--format", "html");
  });

  async function filtered(page, text, section, status) {
    await page.getByRole("searchbox").fill(text);
    await page.getByRole("combobox").selectOption({ label: section });
    await expect.poll(() => page.getByRole("status").textContent(), { timeout: 30_000 }).toBe(status);
    return shownEntries(page);
  }

  test("loads nothing else, and links each release from the index and from its heading", async () => {
    const { page, problems } = await openPage(html, { viewport: { width: 1000, height: 400 } });
    expect(await page.title()).toBe("kite release notes");
    const hrefs = (selector) => page.locator(selector).evaluateAll((all) => all.map((a) => a.getAttribute("href")));
    expect(await hrefs("nav a")).toEqual(["#unreleased", "#v2.0.0-rc.1", "#v1.1.0", "#v1.0.0"]);
    expect(await hrefs(".permalink")).toEqual(await hrefs("nav a"));
    expect(await page.locator(".badge").allTextContents()).toEqual(["Unreleased", "Prerelease"]);

    await page.locator("nav a", { hasText: "1.1.0" }).click();
    const [form, heading] = [await page.locator("form").boundingBox(), await page.locator(":target h2").boundingBox()];
    expect(heading.y).toBeGreaterThanOrEqual(form.y + form.height);
    expect(heading.y).toBeLessThan(200);
    expect(await hrefs(":target h2 a")).toEqual(["https://github.com/acme/kite/compare/v1.0.0...v1.1.0"]);
    expect(problems).toEqual([]);
  });

  test("filters by words in any case and accent, by section, and by both", async () => {
    const { page, problems } = await openPage(html);
    const everything = await shownEntries(page);
    expect(await filtered(page, "UPLOADS resume", "All sections", "1 match in 1 release")).toEqual(["Résumé uploads"]);
    expect(await visible(page, "nav a")).toEqual(["1.1.0 2026-01-01"]);
    expect(await filtered(page, "", "Fixed", "2 matches in 2 releases")).toEqual([
      "Mind the clock",
      "Stop uploads from stalling",
    ]);
    expect(await filtered(page, "1.1.0", "Fixed", "1 match in 1 release")).toEqual(["Stop uploads from stalling"]);
    expect(await filtered(page, "(.*", "All sections", "Nothing matches.")).toEqual([]);
    await filtered(page, "nunez", "Contributors", "1 match in 1 release");
    expect(await filtered(page, "", "All sections", "")).toEqual(everything);
    expect(problems).toEqual([]);
  });

  test("clears the filter when a link leads to a release that it hides", async () => {
    const { page } = await openPage(html);
    await filtered(page, "clock", "All sections", "1 match in 1 release");
    await page.goto(`${page.url()}#v1.0.0`);
    await page.locator(":target").waitFor();
    expect(await page.getByRole("searchbox").inputValue()).toBe("");
  });

  test("reads on a phone with no scripts, no dead controls and no sideways scrolling", async () => {
    const { page } = await openPage(html, { javaScriptEnabled: false, viewport: PHONE, hash: "#v1.1.0" });
    expect(await visible(page, "form")).toEqual([]);
    expect(await visible(page, "nav a")).toHaveLength(4);
    const code = await page.locator(":target code").boundingBox();
    expect(code.x + code.width).toBeLessThan(PHONE.width);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  });

  test.each([
    ["light", "rgb(252, 252, 250)", 1200],
    ["dark", "rgb(18, 21, 27)", 360],
  ])("passes axe's accessibility rules in %s", async (colorScheme, background, width) => {
    const { page } = await openPage(html, { colorScheme, viewport: { width, height: 3000 } });
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(background);
    await page.evaluate(axe.source);
    const { violations, passes } = await page.evaluate(() => window.axe.run());
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    expect(passes.map(({ id }) => id)).toContain("color-contrast");
  });

  test("has a content security policy that blocks an injected script", async () => {
    const { page, problems } = await openPage(html.replace("<main", "<script>document.title = 'ran'</script><main"));
    expect(await page.title()).toBe("kite release notes");
    expect(problems.join()).toMatch(/Content Security Policy/);
  });
});

test.runIf(CHROMIUM)("commit text, names and tags stay text", async () => {
  const subject = `</li><script>alert(1)</script> <img src=x onerror=alert(2)> &amp; *a* [x](y) <!-- $& "q"`;
  const note = "<b>raw</b> [run](javascript:alert(3)) ![i](https://example.com/i.png)";
  const tag = `"><b>#é%41/1.0.0`;
  const repo = Repo.init();
  repo.write("trailnote.config.json", { title: "</title><i>Kite</i>", tagPrefix: tag.slice(0, -5) });
  repo.commit(subject, { author: "Ann &lt;i&gt; Lee <ann@example.com>" });
  repo.commit(`Note\n\nRelease-note: ${note} **bold**\n`);
  repo.tag(tag);
  const { page, problems } = await openPage(repo.ok("notes", "--format", "html"));

  const entries = await page.locator("article li").allTextContents();
  expect(entries.map((text) => text.replace(/ \(\w{7}\)$/, ""))).toEqual([`${note} bold`, subject]);
  expect(await page.locator("article p").textContent()).toContain("Ann &lt;i&gt; Lee");
  expect(await page.title()).toBe("</title><i>Kite</i> release notes");
  expect(await page.locator("img, b, i, main script, li a").count()).toBe(0);
  await page.locator(".permalink").click();
  expect(await page.locator(":target").getAttribute("id")).toBe(tag);
  expect(problems).toEqual([]);
});

test.runIf(CHROMIUM)("packages get their own anchors, and a plugin's changes are shown", async () => {
  const repo = Repo.init();
  repo.write("trailnote.config.json", {
    plugins: ["./thanks.mjs"],
    packages: { ui: { path: "ui", tagPrefix: "v" }, api: { path: "api", tagPrefix: "v" } },
  });
  repo.write(
    "thanks.mjs",
    `export default { name: "thanks", contract: 1, transform(tree) {
      tree.children.push({ type: "html", value: "<hr>" }, { type: "heading", depth: 3, children: [{ type: "text", value: "Thanks" }] });
    } };`,
  );
  repo.commit("feat: Start", { files: { "ui/a": "1", "api/a": "1" } });
  repo.tag("v1.0.0");
  repo.commit("fix: Mend", { files: { "ui/a": "2", "api/a": "2" } });
  const { page } = await openPage(repo.ok("changelog", "--workspaces", "--format", "html"));
  const ids = await page.locator("article").evaluateAll((all) => all.map(({ id }) => id));
  expect(new Set(ids).size).toBe(4);
  expect(ids).toContain("ui-unreleased");
  expect(await page.locator("option").allTextContents()).toEqual([
    "All sections",
    "Added",
    "Fixed",
    "Contributors",
    "Thanks",
  ]);
  expect(await page.locator("hr").count()).toBe(0);
});
