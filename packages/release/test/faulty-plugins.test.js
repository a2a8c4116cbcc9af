import { expect, test } from "vitest";
import { released } from "./support/released.js";

const fail = () => {
  throw new Error("no luck");
};
const key = (more) => ({ keys: { Odd: { kind: "text", read: () => undefined, ...more } } });

test.each([
  ["read throws", { read: fail }, /no luck/],
  ["read is async", { read: async () => ({}) }, /at once/],
  ["read gives text", { read: () => "added" }, /object of facts/],
  ["a fact is misspelt", { read: () => ({ sectoin: "added" }) }, /"sectoin" is not a known field/],
  ["trim is not a length", { read: () => ({ trim: { start: "fix: " } }) }, /"trim"/],
  ["a reference's url is not a string", { read: () => ({ references: [{ text: "#1", url: 1 }] }) }, /"references"/],
  ["a key's read throws", key({ read: fail }), /no luck/],
  ["a keyword test throws", key({ keyword: { test: fail } }), /keyword.*no luck/s],
  ["a colonless test throws", key({ colonless: { test: fail } }), /colonless.*no luck/s],
  ["a keyword is text", key({ keyword: "none" }), /keyword/],
  ["aliases is not a list", key({ aliases: "Odder" }), /aliases/],
  ["readPart throws", { readPart: fail }, /no luck/],
  ["guess gives a number", { guess: () => 4 }, /guess/],
  ["fold gives no key", { read: () => ({ section: "internal" }), fold: () => ({}) }, /needs a key/],
])("the run stops, and the error names the plugin, if %s", async (_, hooks, problem) => {
  const message = "Title\n\n* a part\n\nOdd #1\n\nOdd: a value\nthat wraps";
  const error = await released(message, { plugins: [{ name: "faulty", contract: 2, ...hooks }] }).catch((one) => one);
  expect(error.message).toMatch(/^plugin faulty /);
  expect(error.message).toMatch(problem);
});

const scheme = (more) => ({
  schemes: { own: { load: () => ({ read: (text) => /^[\d.]+$/.exec(text)?.[0], ...more }) } },
});
const forge = (more) => ({ forges: { own: { title: "Own", host: /./, ...more } } });

test.each([
  ["next gives a number", scheme({ next: () => 2 }), /returned 2 instead of a string/],
  ["compare throws", scheme({ compare: fail }), /no luck/],
  ["compare gives true", scheme({ compare: () => true }), /instead of a number/],
  ["links throws", forge({ links: fail }), /no luck/],
  ["a link is a function", forge({ links: { commit: () => "" } }), /pattern/],
  ["pageOf throws", forge({ pageOf: fail }), /no luck/],
  ["host is text", forge({ host: "git.example" }), /host must/],
  ["noReply is text", forge({ noReply: "noreply" }), /noReply must/],
])("the error names the scheme or the forge if %s", async (_, fields, problem) => {
  const plugins = [{ name: "faulty", contract: 2, read: () => ({ section: "added" }), ...fields }];
  const options = { plugins, remote: "https://git.example/a/b", ...(fields.schemes && { versionScheme: "own" }) };
  const error = await released("Title", options).catch((one) => one);
  expect(error.message).toMatch(/^plugin faulty failed in the (?:scheme|forge) own: /);
  expect(error.message).toMatch(problem);
});

test.each([
  [{ verfy() {} }, /has "verfy".*Did you mean "verify"\?/],
  [{ section: [] }, /has "section".*Did you mean "sections"\?/],
  [{ afterRelease() {} }, /has "afterRelease".*The hooks are collect, /],
  [{ sources: ["a.js"] }, /its sources must be an object of names, so it is ignored/],
])("a field that would be ignored gets a warning: %o", async (fields, warning) => {
  const warnings = [];
  await released("Title", { plugins: [{ name: "odd", contract: 2, ...fields }], warn: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});

test("a plugin's own data and private functions get no warning", async () => {
  const warnings = [];
  const plugin = { name: "own", contract: 2, version: "1.0.0", _helper() {} };
  await released("Title", { plugins: [plugin], warn: (text) => warnings.push(text) });
  expect(warnings).toEqual([]);
});
