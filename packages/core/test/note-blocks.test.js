import { expect, test } from "vitest";
import { findTrailers, KeyTable } from "../src/index.js";

const keys = new KeyTable([
  ["Release-note", { kind: "text", keyword: /^none$/ }],
  ["Fixes", { kind: "line" }],
]);
const read = (body, options) => findTrailers(`Title\n\n${body}\n`, keys, options);

test.each([
  ["an indented list", "Wait\n  - One\n    - Deeper\n  - Two", "Wait\n- One\n  - Deeper\n- Two"],
  ["an unindented list", "Wait\n- One\n- Two", "Wait\n- One\n- Two"],
  ["an indented fence", "Wait\n  ```sh\n  a\n\n    b\n  ```", "Wait\n```sh\na\n\n  b\n```"],
  ["a fence behind a tab", "Wait\n\t```\n\ta\n\n\tb\n\t```", "Wait\n```\na\n\nb\n```"],
  ["an unindented fence", "Wait\n```\nFixes: #1\n```", "Wait\n```\nFixes: #1\n```"],
  ["indented blocks after blank lines", "Wait\n\n  - One\n\n  Then go", "Wait\n\n- One\n\nThen go"],
  ["a list that a colon introduces", "Now:\n\n1. One\nwraps\n\n2. Two", "Now:\n\n1. One\nwraps\n\n2. Two"],
  ["two examples", "Was:\n\n```\na\n```\n\nNow:\n\n```\nb\n```", "Was:\n\n```\na\n```\n\nNow:\n\n```\nb\n```"],
  ["a fence that is its whole value", "\n  ```\n  a\n  ```", "```\na\n```"],
  ["a wrapped first paragraph", "Wait\nlonger\n  - One", "Wait\nlonger\n- One"],
])("a note keeps %s", (_, written, expected) => {
  expect(read(`Release-note: ${written}`)[0].markdown).toBe(expected);
});

test.each([
  ["wrapped prose", "Wait until\n  2030. Then go", "Wait until 2030. Then go"],
  ["a later code block that nothing introduces", "Wait\n\n```\nlog\n```", "Wait"],
  ["the next commit of a squash", "Now:\n\n* Another commit", "Now:"],
  ["a fence that is never closed", "Wait\n```\nlog", "Wait"],
  ["a list below a keyword", "none\n\n  - Why", "none"],
  ["a list below an empty value", "\n\n- Another project's news", ""],
])("a note stays one line with %s", (_, written, value) => {
  const [trailer] = read(`Release-note: ${written}`);
  expect(trailer.value).toBe(value);
  expect(trailer).not.toHaveProperty("markdown");
});

test.each(["Wait\n  ```\n  a\n  ```", "Now:\n\n- One", "Wait\n    ```\n    never closed"])(
  "the trailer below %j is still read",
  (note) => {
    expect(read(`Release-note: ${note}\nFixes: #1`).map(({ key }) => key)).toEqual(["Release-note", "Fixes"]);
  },
);

test("the value is the one line that git gives, in strict mode too", () => {
  const body = "Release-note: Wait\n  - One\n  ```sh\n  a\n  ```";
  const expected = { value: "Wait - One ```sh a ```", markdown: "Wait\n- One\n```sh\na\n```" };
  expect(read(body)).toMatchObject([expected]);
  expect(read(body, { strict: true })).toMatchObject([expected]);
});
