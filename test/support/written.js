// Projects that write their notes in the unreleased section of a changelog.
import { Repo } from "./repo.js";

export const FIRST = "## [1.0.0] - 2026-01-02\n\n### Added\n\n* First\n";

/** The files of a commit that gives the changelog this unreleased text. */
export const changelog = (unreleased, rest = FIRST) => ({
  "CHANGELOG.md": `# Changelog\n\n## [Unreleased]\n\n${unreleased}${rest}`,
});

/** At v1.0.0, with an empty unreleased section. */
export const writing = (settings = {}, files = {}) =>
  Repo.released("v1.0.0", {
    "trailnote.config.json": { sources: ["unreleased"], ...settings },
    ...changelog(""),
    ...files,
  });

export const tagMessage = (repo, tag) => repo.git("tag", "--list", "--format=%(contents)", tag);

/** The subjects of the commits that `check --require-entry` reports. */
export function lackingEntry(repo, ...args) {
  const { findings } = JSON.parse(repo.run(["check", "--require-entry", "--format", "json", ...args]).stdout);
  return findings.filter(({ rule }) => rule === "no-entry").map(({ subject }) => subject);
}
