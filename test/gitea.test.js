// These tests run against a real Gitea server.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { GITEA, startGitea, until } from "./support/gitea.js";
import { Repo, sections } from "./support/repo.js";

describe.runIf(GITEA)("on a real Gitea", () => {
  let gitea;
  beforeAll(async () => {
    gitea = await startGitea();
  }, 120_000);
  afterAll(() => gitea.stop());

  async function hosted(name, config) {
    const repo = Repo.released("v1.0.0", { "trailnote.config.json": { links: { forge: "gitea" }, ...config } });
    async function json(...args) {
      const { status, stdout, stderr } = await repo.start([...args, "--format", "json"], { env: gitea.env }).done;
      expect(status, stderr).toBe(0);
      return JSON.parse(stdout).releases[0];
    }
    return { repo, json, ...(await gitea.host(repo, name)) };
  }

  test("each merge method links its commits to their pull request", async () => {
    const { repo, json, api, merge } = await hosted("requests", { forgeData: true });
    const bug = await api("POST", "/labels", { name: "Kind/Bug", color: "#ee0701" });
    const expected = {};
    for (const [at, how] of ["merge", "squash", "rebase", "rebase-merge", "fast-forward-only"].entries()) {
      const work = () => [1, 2].map((step) => repo.commit(`Step ${step} by ${how}`, { files: { [how + step]: how } }));
      const direct = () => repo.commit(`Before ${how}`, { files: { [how]: how } });
      if (how === "fast-forward-only") direct();
      repo.branch(how, work);
      if (how !== "fast-forward-only") direct();
      repo.git("push", "-q", "origin", "main", how);
      await api("POST", "/pulls", { head: how, base: "main", title: `All by ${how}`, labels: [bug.id] });
      await merge(at + 1, how);
      repo.git("pull", "-q", "--ff-only");
      expected[`Before ${how}`] = "other ";
      // A labelled pull request's untyped commits make one entry, under its title.
      expected[`All by ${how}`] = `fixed #${at + 1}`;
    }
    const release = await json("notes");
    const placed = release.sections.flatMap(({ id, entries }) =>
      entries.map(({ text, references }) => [text, `${id} ${references.map((one) => one.text)}`]),
    );
    expect(Object.fromEntries(placed)).toEqual(expected);
    expect(release.people).toMatchObject([{ handle: "acme", url: `${gitea.origin}/acme` }]);

    await api("PATCH", "/pulls/3", { body: "```release-note\nOne note for two\n```" });
    expect(sections(await json("notes")).fixed.filter((text) => /One note|by rebase$/.test(text))).toEqual([
      "One note for two",
    ]);
  });

  test("the release pull request gets the labels that exist, and a warning names the others", async () => {
    const { repo, api } = await hosted("labels", { propose: { labels: ["release", "unknown"] } });
    await api("POST", "/labels", { name: "release", color: "#ee0701" });
    repo.commit("fix: shut the gate");
    repo.git("push", "-q", "origin", "main");
    const { stderr } = await repo.start(["propose"], { env: gitea.env }).done;
    expect(stderr).toContain("did not add the labels unknown");
    expect(await api("GET", "/issues/1/labels")).toMatchObject([{ name: "release" }]);
  });

  test("a preview fetches the pull request, keeps one comment, and shows what the merge then gives", async () => {
    const { repo, json, api, merge } = await hosted("previews", { forgeData: true });
    const author = repo.clone("-c", "user.name=Ada Quill", "-c", "user.email=ada@example.com");
    author.git("remote", "set-url", "origin", repo.git("remote", "get-url", "origin"));
    author.branch("latch", () => ["wip", "chore: lint"].map((step) => author.commit(step, { files: { latch: step } })));
    author.git("push", "-q", "origin", "latch");
    const { id } = await api("POST", "/labels", { name: "enhancement", color: "#ee0701" });
    await api("POST", "/pulls", { head: "latch", base: "main", title: "Latches", labels: [id] });
    const preview = () => json("preview", "--pull-request", "1", "--squash", "--comment");
    expect(sections(await preview())).toEqual({ added: ["Latches"] });

    await api("PATCH", "/pulls/1", { body: "Release-note: Gates lock <img src=x>" });
    const previewed = await preview();
    const comments = await api("GET", "/issues/1/comments");
    expect(comments.map(({ body }) => body)).toEqual([expect.stringContaining("- Gates lock \\<img src=x> ([#1](")]);

    await merge(1, "squash");
    repo.git("pull", "-q", "--ff-only");
    expect(sections(await json("notes"))).toEqual(sections(previewed));
  });

  test("a release gets its notes, files and comments once, and keeps a prerelease flag that a person set", async () => {
    const { repo, json, api } = await hosted("releases", { publish: { assets: ["dist/*"], comments: true } });
    await api("POST", "/issues", { title: "It leaks" });
    repo.commit("Stop the leak\n\nFixes: #1, #9");
    repo.tag("v1.0.1");
    repo.git("push", "-q", "--tags", "origin", "main");
    await until(async () => (await api("GET", "/tags")).length === 2);
    repo.write("dist/kite.tgz", Buffer.alloc(300_000, "ab\xff\0", "latin1"));
    repo.write("dist/résumé #1.txt", "one");
    const done = (action, files, comments) => ({ action, assets: files.map((one) => ({ action: one })), comments });

    expect(await json("publish")).toMatchObject(done("created", ["uploaded", "uploaded"], ["#1"]));
    const [{ id }] = await api("GET", "/releases");
    await api("PATCH", `/releases/${id}`, { prerelease: true });
    expect(await json("publish")).toMatchObject(done("unchanged", ["unchanged", "unchanged"], []));
    repo.write("dist/résumé #1.txt", "two");
    repo.git("notes", "add", "-m", "Release-note: No more leaks");
    expect(await json("publish")).toMatchObject(done("updated", ["unchanged", "replaced"], []));

    const release = await api("GET", `/releases/${id}`);
    expect(release).toMatchObject({ prerelease: true, draft: false, body: expect.stringContaining("No more leaks") });
    expect(release.assets.map(({ name, size }) => `${name} ${size}`)).toEqual(["kite.tgz 300000", "résumé #1.txt 3"]);
    expect(await api("GET", "/issues/1/comments")).toMatchObject([{ body: expect.stringContaining(release.html_url) }]);
  });
});
