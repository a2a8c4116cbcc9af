import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { refuseTags } from "../src/release/refuse-tags.js";

function refusal(tag, existing = [], isVOptional = true) {
  const history = { refs: async () => existing.map((name) => ({ name: `refs/tags/${name}` })) };
  return refuseTags(history, [{ tag }], isVOptional).catch(({ code }) => code);
}

test("a tag name is rejected if git would reject it", async () => {
  const parts = fc.constantFrom("v", "1", "é", "ui", ".", "/", "@", "{", ".lock", "+", "~", " ", "[", "\\");
  const property = fc.asyncProperty(fc.array(parts, { minLength: 1, maxLength: 4 }), async (list) => {
    const tag = list.join("");
    const { status } = spawnSync("git", ["check-ref-format", `refs/tags/${tag}`]);
    expect(await refusal(tag)).toBe(status === 0 ? undefined : "bad-tag");
  });
  await fc.assert(property, { seed: 7, numRuns: 200 });
});

test.each([
  ["v1.2.0", "1.2.0", true, "tag-exists"],
  ["v1.2.0", "1.2.0", false, undefined],
  ["v1.2.0", "v1.2.0+build.5", false, "tag-exists"],
  ["v1.2.0", "v1.2.0-rc.1", true, undefined],
  ["ui/v1.2.0", "ui", false, "tag-exists"],
  ["v1.2.0", "v1.2.0/docs", false, "tag-exists"],
])("%s beside %s, with an optional v: %s", async (tag, existing, isVOptional, code) => {
  expect(await refusal(tag, [existing], isVOptional)).toBe(code);
});
