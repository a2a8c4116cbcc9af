import { describe, expect, test } from "vitest";
import { createChecker } from "../src/index.js";
import { idOf, outcome } from "./support/released.js";

const ID = idOf(1);
const SHORT = ID.slice(0, 8);

describe.each([
  ["git", "new: gate", `Revert "new: gate"\n\nThis reverts commit ${ID}.`],
  ["git --reference", "new: gate", `It broke\n\nThis reverts commit ${SHORT} (new: gate, 2026-01-02).`],
  ["GitHub", "new: gate (#4)", 'Revert "A better title" (#5)\n\nReverts acme/kite#4'],
  ["GitHub, title only", "new: gate (#4)", 'Revert "new: gate" (#5)'],
  ["GitHub, the commit's title", "new: gate (#4)", 'Revert "new: gate (#4)" (#5)'],
  ["GitHub, rebased", "new: gate", 'Revert "new: gate" (#5)\n\nReverts acme/kite#4'],
  [
    "GitLab",
    "new: gate\n\nSee merge request acme/kite!4",
    "Revert \"Merge branch 'a'\"\n\nThis reverts merge request !4",
  ],
  [
    "GitLab, by address",
    "new: gate\n\nSee merge request https://gitlab.example/a/b/-/merge_requests/4",
    "Undo\r\n\r\nThis reverts merge request https://gitlab.example/a/b/-/merge_requests/4\r\n",
  ],
  ["Bitbucket", "Merged in a (pull request #4)\n\nnew: gate", 'Revert "Gate"\n\nThis reverts pull request #4.'],
  ["Gitea", "new: gate", `revert ${ID}\n\nrevert new: gate`],
  ["Azure, a commit", "new: gate", `Revert "Gate"\n\nReverted commit \`${SHORT}\`.`],
  ["Azure, a request", "Merged PR 4: new: gate", 'Merged PR 5: Revert "Gate"\n\nReverts !4'],
  ["Conventional Commits", "new: gate", `revert: never speak of it\n\nRefs: #9, ${SHORT}`],
  ["Angular", "new: gate", `revert(api): gate\n\nThis reverts commit ${ID}.`],
])("%s", (_, work, revert) => {
  test("cancels unreleased work", async () => expect(await outcome([work, revert])).toEqual([{}, "none"]));

  test("cancels it among many other reverts", async () => {
    const others = Array.from({ length: 12 }, (_, at) => [
      `new: toy ${at} (#10${at})`,
      `Revert "new: toy ${at}" (#20${at})`,
      `new: game ${at} (#30${at})`,
      `Revert "Game"\n\nReverts acme/kite#30${at}`,
      `new: ball ${at}`,
      `Revert "Ball"\n\nThis reverts commit ${idOf(7 + 6 * at)}.`,
    ]);
    expect(await outcome([work, revert, ...others.flat()])).toEqual([{}, "none"]);
  });

  test("is a change where the work was released", async () => {
    const [sections, bump] = await outcome([{ message: work, tag: "v1.1.0" }, revert]);
    expect(Object.keys(sections)).toEqual(["changed"]);
    expect(bump).toBe("patch");
  });

  test("needs no required trailer", () => {
    const { check } = createChecker({ plugins: [], requiredTrailers: ["Kind"] });
    expect(check(revert).length).toBe(0);
    expect(check(work).length).toBe(1);
  });
});

test.each([
  [["new: gate", "revert: new: gate"], {}],
  [["new: gate (#4)", "revert: gate (#4) (#5)"], {}],
  [["new: gate", 'tidy: revert "new: gate"'], {}],
  [["new: gate", 'Revert "new: gate"', 'Reapply "new: gate"'], { added: ["gate"] }],
  [["new: gate", 'Revert "new: gate"', 'Revert^2 "new: gate"'], { added: ["gate"] }],
  [["new: gate", 'Revert "new: gate"', 'Revert "Revert "new: gate""'], { added: ["gate"] }],
])("a title is enough in %j", async (messages, sections) => {
  expect((await outcome(messages))[0]).toEqual(sections);
});

test.each([
  [["new: gate", "new: gate", 'Revert "new: gate"']],
  [['Revert "new: gate"', "new: gate"]],
  [["new: gate", 'Revert "new: gate"\n\nOnly the part that broke.']],
  [["new: gate", 'Revert "new: gate"\n\nThis reverts commit 1234567890.']],
  [["new: gate (#3)", 'Revert "new: gate"\n\nReverts acme/kite#4']],
  [["new: gate (#4)", "Undo\n\nThis reverts merge request !4"]],
  [["new: gate", `Undo\n\nThis reverts commit ${ID} in part.`]],
  [["new: gate", `Undo\n\nThis reverts commits ${SHORT}..1234567.`]],
  [["new: gate", `Revert less often\n\nRefs: ${SHORT}`]],
  [["new: gate", "revert: gate"]],
])("nothing is cancelled on the evidence of %j", async (messages) => {
  expect((await outcome(messages))[1]).toBe("minor");
});
