// The options of this package's commands. The app derives each command's flags and library options from them.
import type { Options } from "@trailnote/project/internal";

export const RELEASE_OPTIONS = {
  dryRun: { type: "boolean", description: "Show the version, the reason for it and a diff, and change nothing." },
  edit: { type: "boolean", description: "Open the notes in git's editor first. An empty result cancels the release." },
  push: { type: "boolean", description: "Push the branch and the tags, or finish a push that failed." },
  publish: { type: "boolean", description: "Publish the tags that this run makes, each from its own commit." },
  runId: {
    type: "string",
    placeholder: "<text>",
    description:
      "Record this CI run in the tags, so that repeating the run finishes its release and makes no other. " +
      "With --publish, the default is the current run in GitHub, Gitea or Forgejo Actions, or in GitLab CI.",
  },
  merged: { type: "boolean", description: "Only tag a release that was already merged, such as one from propose." },
  trailer: { type: "list", placeholder: "<key: value>", description: "Add a trailer to the tag's message." },
  sign: { type: "boolean", description: "Sign the commit and the tag." },
} as const satisfies Options;

export const PROPOSE_OPTIONS = {
  dryRun: {
    type: "boolean",
    description: "Show the version, the reason for it and a diff. This needs no token and no network.",
  },
  base: {
    type: "string",
    placeholder: "<branch>",
    description: "The branch to release. The default is the current branch, so give this if HEAD is detached.",
  },
  sign: { type: "boolean", description: "Sign the commit." },
} as const satisfies Options;

export const PUBLISH_OPTIONS = {
  dryRun: {
    type: "boolean",
    description: "Print the notes and where they would be published. This needs no token and no network.",
  },
  checkout: {
    type: "boolean",
    description: "Check out the tag's commit while it is published. This is the default for tags on several commits.",
  },
  snapshot: {
    type: "string",
    placeholder: "<name>",
    description:
      "Publish the unreleased work to the registries under this name, such as canary, with no commit or tag.",
  },
} as const satisfies Options;

export const CHECK_OPTIONS = {
  file: {
    type: "string",
    placeholder: "<file>",
    description: "Check a commit message in a file, as a commit-msg hook does. Use - for standard input.",
  },
  fix: { type: "boolean", description: "Fix the message file where that is safe." },
  require: { type: "list", placeholder: "<key>", description: "Require this trailer. Write A|B to accept either key." },
  requireEntry: { type: "boolean", description: "Report each change that the written notes do not cover." },
} as const satisfies Options;

export const PREVIEW_OPTIONS = {
  pullRequest: {
    type: "string",
    placeholder: "<number>",
    description: "Ask the forge for the pull request with this number, and fetch its commits if they are missing.",
  },
  squash: {
    type: "boolean",
    negatable: true,
    description: "Read the pull request as one squash commit. The default follows the base branch's recent commits.",
  },
  comment: { type: "boolean", description: "Keep one comment on the pull request up to date. This needs a token." },
  require: CHECK_OPTIONS.require,
  requireEntry: CHECK_OPTIONS.requireEntry,
} as const satisfies Options;

export const CHANGELOG_OPTIONS = {
  write: {
    type: "string",
    placeholder: "[file]",
    description: "Add the missing releases to the changelog file, and keep the rest of it.",
  },
  check: {
    type: "string",
    placeholder: "[file]",
    description: "Write nothing, and exit with status 1 if --write would change the file.",
  },
  rebuild: { type: "string", placeholder: "[file]", description: "Rewrite every release in the changelog file." },
} as const satisfies Options;
