import { expect, test } from "vitest";
import { Repo } from "./support/repo.js";
import { revert } from "./support/samples.js";

test("it shows each trailer, the plugin that read it, and where the commit landed", () => {
  const repo = Repo.released();
  const id = repo.commit("fix(io): flush\n\nRelease-note: No stall\nSemver: patch\nTicket: 4");
  repo.git("notes", "add", "-m", "Semver: minor");
  repo.tag("v1.1.0");
  repo.commit("Later");
  expect(repo.ok("explain", id)).toBe(`${id.slice(0, 7)} fix(io): flush

Subject
  conventional: section fixed; scope io

Trailers
  Semver: patch
    replaced by a correction
  Release-note: No stall
    release-note: the entry's text
  Ticket: 4
    no plugin reads this key
  Semver: minor (from a git note)
    semver: section changed; bump minor

Released in v1.1.0
  section fixed: No stall
  bump minor, from Semver: minor
`);
});

test("it says why a commit was left out", () => {
  const repo = Repo.released("v1.0.0", { "trailnote.config.json": { otherChanges: false } });
  const undone = repo.commit("feat: add");
  repo.branch("side", () => repo.commit("Side"));
  const reasons = [
    [undone, "cancel out"],
    [repo.commit(revert("feat: add", undone)), "cancel out"],
    [repo.commit("chore: tidy"), "the conventional plugin"],
    [repo.commit("Work\n\nChangelog: skip"), "Changelog: skip"],
    [repo.commit("Work"), "otherChanges"],
    [repo.commit(`Correct\n\nAmends: ${undone}`), "only amends"],
    [repo.merge("side"), "it is a merge"],
  ];
  for (const [id, reason] of reasons) {
    expect(JSON.parse(repo.ok("explain", id, "--format", "json")).outcomes[0].leftOut).toContain(reason);
  }
});

test("it names the prerelease that holds a commit", () => {
  const repo = Repo.released();
  repo.commit("feat: add");
  repo.tag("v1.1.0-rc.1");
  expect(repo.ok("explain")).toContain("Released in v1.1.0-rc.1");
});
