import { PUBLISH_OPTIONS } from "@trailnote/apply/internal";
import { NOTES_OPTIONS } from "@trailnote/project/internal";
import { defineCommand, REPORT_FORMAT } from "./declaration.js";

export const TOKENS = `The token comes from the environment:
  GitHub             GH_TOKEN or GITHUB_TOKEN
  GitHub Enterprise  GH_ENTERPRISE_TOKEN, or GITHUB_TOKEN in its own Actions
  GitLab             GITLAB_TOKEN, or CI_JOB_TOKEN in its own CI
  Gitea, Forgejo     GITEA_TOKEN or FORGEJO_TOKEN`;

export const publish = defineCommand({
  name: "publish",
  summary: "Publish a release on GitHub, GitLab, Gitea or Forgejo.",
  description:
    "Create or update the forge's release for each tag that you have pushed, " +
    "and publish its packages to the registries in the publish setting. It is safe to run this again.",
  examples: ["trailnote publish v1.2.0", "trailnote publish --workspaces", "trailnote publish --snapshot canary"],
  footer: TOKENS,
  argument: { placeholder: "[tag...]", description: "The release tags. The default is the tag at HEAD." },
  options: { ...PUBLISH_OPTIONS, ...NOTES_OPTIONS, format: REPORT_FORMAT },
  selectsCommits: true,
  run: async (flags, tags) => (await import("../print/print-publish.js")).printPublish({ ...flags, tags }),
});
