import { expect, test } from "vitest";
import { citationTest } from "../src/text/citations.js";

const ID = "0123abcdef".repeat(4);
const cites = (text, reference) =>
  citationTest(text, "https://example.com/acme/kite")({ commits: [ID], references: [{ text: reference }] });

test.each([
  ["The port survives (#7)", "#7"],
  ["The port survives (\\#7)", "#7"],
  ["[#7]", "#7"],
  ["PR#7", "#7"],
  ["GH-7", "#7"],
  ["See !7.", "!7"],
  [":issue:`5, 7`", "#7"],
  ["[PR](https://example.com/acme/kite/pull/7)", "#7"],
  ["https://example.com/acme/kite/-/merge_requests/7", "!7"],
  ["acme/kite#7", "#7"],
  ["https://example.com/acme/rope/issues/7", "acme/rope#7"],
  ["Closes KITE-12", "KITE-12"],
  ["CVE-2026-1234", "CVE-2026-1234"],
  ["in 0123abc", "#7"],
  [`https://example.com/acme/kite/commit/${ID}`, "#7"],
])("%s cites %s", (text, reference) => {
  expect(cites(text, reference)).toBe(true);
});

test.each([
  ["#70 and #17", "#7"],
  ["&#7;", "#7"],
  ["7 ports", "#7"],
  ["acme/rope#7", "#7"],
  ["https://example.com/acme/rope/issues/7", "#7"],
  ["#7", "acme/rope#7"],
  ["KITE-120", "KITE-12"],
  ["in 0123abcd0", "#7"],
])("%s does not cite %s", (text, reference) => {
  expect(cites(text, reference)).toBe(false);
});
