import { expect, test } from "vitest";
import { proxyFor } from "../src/proxy.js";

const PROXY = "http://proxy.example:3128/";

test.each([
  ["https://api.forge.example", { HTTPS_PROXY: PROXY }, PROXY],
  ["https://api.forge.example", { https_proxy: "proxy.example:3128", HTTPS_PROXY: "other.example" }, PROXY],
  ["https://api.forge.example", { HTTP_PROXY: PROXY }, undefined],
  ["http://forge.example", { HTTP_PROXY: PROXY }, PROXY],
  ["http://127.0.0.1:3000", { HTTP_PROXY: PROXY }, undefined],
  ...[
    ["forge.example", undefined],
    ["a.example, .Forge.example", undefined],
    ["*.forge.example", undefined],
    ["api.forge.example:443", undefined],
    ["*", undefined],
    ["api.forge.example:8443", PROXY],
    ["orge.example,", PROXY],
  ].map(([NO_PROXY, expected]) => ["https://api.forge.example", { HTTPS_PROXY: PROXY, NO_PROXY }, expected]),
])("%s with %j goes through %s", (url, env, expected) => {
  expect(proxyFor(new URL(url), env)?.href).toBe(expected);
});

test("an unsupported kind of proxy is rejected, and its password is not shown", () => {
  const env = { HTTPS_PROXY: "socks5://me:pw@proxy.example" };
  expect(() => proxyFor(new URL("https://forge.example"), env)).toThrow(/^HTTPS_PROXY is not an http or https URL$/);
});
