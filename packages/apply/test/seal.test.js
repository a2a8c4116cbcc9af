import { expect, test } from "vitest";
import { isSealed, proposalBase, sealed } from "../src/merged/seal.js";

const [tree, parent, other] = ["a", "b", "c"].map((digit) => digit.repeat(40));
const message = sealed("Release v1.1.0\n\nReleased: v1.1.0\n", tree, parent);
const commit = { message, tree, parents: [parent] };

test("the seal keeps its format, because open pull requests outlive an upgrade", () => {
  expect(message).toBe(`Release v1.1.0\n\nReleased: v1.1.0\nProposal: ${parent} 15dafe8fe14d\n`);
  expect(isSealed(commit)).toBe(true);
});

test.each([
  ["other files", { tree: other }],
  ["another parent", { parents: [other] }],
  ["a second parent", { parents: [parent, other] }],
  ["another subject", { message: message.replace("Release ", "Ship ") }],
  ["one more trailer", { message: `${message}Acked-by: Mo\n` }],
  ["no seal", { message: "Release v1.1.0\n" }],
])("a commit with %s counts as a person's edit", (_, change) => {
  expect(isSealed({ ...commit, ...change })).toBe(false);
});

test("a squash that quotes the message still reveals its base commit", () => {
  expect(proposalBase(`Ship it (#9)\n\n* ${message}\n* Reword\n`)).toEqual(parent);
  expect(proposalBase("Proposal: later\n")).toBeUndefined();
});
