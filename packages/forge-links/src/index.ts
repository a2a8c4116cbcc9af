import { definePlugin, type Forge } from "@trailnote/core";
import { azure } from "./azure.js";
import { bitbucket } from "./bitbucket.js";
import { gitea } from "./gitea.js";
import { github } from "./github.js";
import { gitlab } from "./gitlab.js";

export type ForgeName = "github" | "gitlab" | "bitbucket" | "gitea" | "azure";

/** These forges have only links. The plugins for GitHub, GitLab and Gitea add the API support. */
export const KNOWN_FORGES: Readonly<Record<ForgeName, Forge>> = { github, gitlab, bitbucket, gitea, azure };

export default definePlugin(() => ({ name: "forge-links", contract: 2, forges: { bitbucket, azure } }));
