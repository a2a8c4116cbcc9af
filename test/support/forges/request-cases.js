import { expect, test } from "vitest";
import { startForge, TOKEN, TOKEN_VARIABLES } from "../forge-server.js";

/** A plugin's API, and the mock that it talks to. */
export async function connected(plugin) {
  const [[name, { connect }]] = Object.entries(plugin().forges);
  const forge = await startForge(name);
  const env = { [TOKEN_VARIABLES[name]]: TOKEN };
  const api = await connect({ page: new URL(`${forge.origin}/acme/kite`), isHostOfRemote: true, env, warn() {} });
  return { forge, api };
}

export async function gathered(batches) {
  const all = [];
  for await (const batch of batches) all.push(batch);
  return all;
}

/** What every forge's plugin must do. */
export function testRequests(plugin) {
  const branches = { head: "trailnote/release-main", base: "main" };

  test("one pull request is opened and updated, and one from a fork does not count", async () => {
    const { forge, api } = await connected(plugin);
    forge.addPull({ ...branches, isFork: true });
    forge.addPull({ ...branches, state: "merged" });
    forge.addPull({ ...branches, base: "next" });
    expect(await api.requests.findOpen(branches)).toBeNull();
    const opened = await api.requests.open({ ...branches, title: "Release", description: "Notes" });
    expect(opened).toEqual({ number: 4, title: "Release", description: "Notes", url: expect.stringMatching(/\/4$/) });
    expect(await api.requests.open({ ...branches, title: "Again", description: "" })).toEqual(opened);
    await api.requests.update(opened, { title: "Release 2", description: "More" });
    expect(await api.requests.findOpen(branches)).toMatchObject({ number: 4, title: "Release 2", description: "More" });
  });

  test("if the forge accepts two pull requests at once, the later one is closed", async () => {
    const { forge, api } = await connected(plugin);
    const rival = forge.addPull({ ...branches, state: "closed", updatedAt: "2026-01-01T00:00:00Z" });
    forge.intercept = (request, answer) => {
      const reply = answer(request);
      rival.state = "open";
      return reply;
    };
    expect((await api.requests.open({ ...branches, title: "Release", description: "" })).number).toBe(1);
    expect(forge.pulls.map(({ state }) => state)).toEqual(["open", "closed"]);
  });

  test("merged pull requests are listed by page, most recently updated first", async () => {
    const { forge, api } = await connected(plugin);
    for (let at = 0; at < 120; at++) {
      const updatedAt = new Date(2026, 0, 1, at).toISOString();
      forge.addPull({ state: at % 10 === 0 ? "closed" : "merged", updatedAt, labels: ["bug"] });
    }
    const requests = (await gathered(api.merged.list())).flatMap((page) => page.requests);
    expect(requests).toHaveLength(108);
    expect(requests[0]).toMatchObject({ number: 120, labels: ["bug"] });
    expect(forge.requests.length).toBeLessThanOrEqual(3);
  });

  test("a comment is added once, even if the response is lost or its marker is on a later page", async () => {
    const { forge, api } = await connected(plugin);
    forge.comments["#1"] = Array(150).fill("Me too");
    forge.intercept = (request, answer) =>
      request.method === "POST" && answer(request) ? [502, "", { "retry-after": "0" }] : undefined;
    const add = (number) => api.comments.addOnce({ kind: "issue", number }, "Out <!-- 1 -->", "<!-- 1 -->");
    expect(await add(1)).toBe("added");
    expect(await add(1)).toBe("present");
    expect(await add(2)).toBe("refused");
    expect(forge.comments["#1"].slice(150)).toEqual(["Out <!-- 1 -->"]);
  });
}
