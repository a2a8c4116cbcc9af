import { describe, expect, test } from "vitest";
import { GRAPHQL } from "../../../test/support/forges/github-descriptions.js";
import { connected, gathered, testRequests } from "../../../test/support/forges/request-cases.js";
import { dialect } from "../src/dialect.js";
import plugin from "../src/index.js";

test.each([
  ["https://api.github.com", "https://uploads.github.com"],
  ["https://api.acme.ghe.com", "https://uploads.acme.ghe.com"],
  ["https://api.example", "https://uploads.api.example"],
  ["http://github.example", undefined],
])("beside %s, uploads may go to %s", (api, origin) => {
  expect(dialect.uploadOrigin(new URL(api))).toBe(origin);
});

describe.skipIf(!GRAPHQL)("with GitHub's schema", () => {
  testRequests(plugin);

  const ids = Array.from({ length: 120 }, (_, at) => at.toString(16).padStart(40, "0"));
  const sizeOf = ({ body }) => body.query.match(/object\(/g).length;
  const ask = async (api, some = ids) => Object.assign({}, ...(await gathered(api.merged.ofCommits(some))));

  test("only the first pull request that was merged into this repository counts, however many others contain the commit", async () => {
    const { forge, api } = await connected(plugin);
    const commits = [ids[0]];
    for (let at = 0; at < 6; at++) forge.addPull({ commits, state: at % 2 ? "open" : "closed" });
    forge.addPull({ commits, state: "merged", repository: "other/kite", mergedAt: "2020-01-01T00:00:00Z" });
    forge.addPull({ commits, state: "merged" });
    forge.addPull({ commits, state: "merged", mergedAt: "2021-01-01T00:00:00Z" });
    forge.authorsOf = (id) => (id === ids[1] ? null : ["ada@example.com", "ken@example.com"]);
    forge.accounts["ada@example.com"] = "adaq";
    expect(await ask(api, ids.slice(0, 2))).toEqual({
      [ids[0]]: {
        request: expect.objectContaining({ number: 9 }),
        authors: [{ email: "ada@example.com", handle: "adaq" }],
      },
      [ids[1]]: { request: null, authors: [] },
    });
  });

  test.each([
    ["502", [502, "<h1>Bad Gateway</h1>"]],
    ["an error with status 200", [200, { data: null, errors: [{ message: "Something went wrong" }] }]],
    ["a broken connection", "hang up"],
  ])("a batch that fails with %s is halved", async (_, reply) => {
    const { forge, api } = await connected(plugin);
    forge.intercept = (request) => (sizeOf(request) > 40 ? reply : undefined);
    expect(Object.keys(await ask(api))).toEqual(ids);
    expect(forge.requests.map(sizeOf)).toEqual([50, 25, 29, 33, 33]);
  });

  test("a rate limit with status 200 is waited out, and a partial response is rejected", async () => {
    const { forge, api } = await connected(plugin);
    const replies = [[200, { errors: [{ type: "RATE_LIMITED", message: "Slow down" }] }, { "retry-after": "0" }]];
    forge.intercept = () => replies.pop();
    await ask(api);
    expect(forge.requests.map(sizeOf)).toEqual([50, 50, 50, 20]);

    const partly = (error, headers) => (request, answer) => [200, { ...answer(request)[1], errors: [error] }, headers];
    forge.intercept = partly({ type: "FORBIDDEN", message: "Not accessible" });
    await expect(ask(api)).rejects.toMatchObject({ remedy: expect.stringContaining("pull-requests: read") });
    forge.intercept = partly({ message: "Timed out" }, { "retry-after": "0" });
    await expect(ask(api)).rejects.toThrow(/status 200: .*Timed out/);
    forge.intercept = partly({ type: null, message: "Odd" }, { "retry-after": "0" });
    await expect(ask(api)).rejects.toThrow(/status 200: .*Odd/);
    forge.intercept = () => [200, { data: { repository: { nameWithOwner: "acme/kite" } } }];
    await expect(ask(api)).rejects.toThrow(/not from the API/);
  });
});
