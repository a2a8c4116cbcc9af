import { expect, test } from "vitest";
import { mergedPullRequest } from "../src/messages/forge-subjects.js";

const SUBJECT = "Merge branch 'topic'";

test.each([
  ["The cache no longer\nleaks.\n\n* topic:\n  cache: free rows", "The cache no longer leaks."],
  ["The cache no longer leaks.\n\n* topic: (25 commits)\n  cache: free rows\n  ...", "The cache no longer leaks."],
  ["Leak fix.\n\n* topic:\n  cache: free rows\n\n* other:\n  more", "Leak fix — cache: free rows"],
  ["* 'main' of https://example.com/kite:\n  : About it\n  a\n  b\n  c\n  d", "a; b; c; …"],
  ["A note with no list of commits", undefined],
])("a merge with the body %j has the title %j", (body, title) => {
  expect(mergedPullRequest(SUBJECT, `${SUBJECT}\n\n${body}\n`)?.title).toBe(title);
});
