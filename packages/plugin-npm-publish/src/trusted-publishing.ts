// Checks that the registry will accept a package from this job, and that its provenance will be true.
import fs from "node:fs";
import path from "node:path";
import type { PublishTarget, VerifyPublishContext } from "@trailnote/core";
import spawn, { type SubprocessError } from "nano-spawn";
import lessThan from "semver/functions/lt.js";
import { builtFolderOf, type NpmPackage, type Problem } from "./npm-package.js";
import { hasIdToken, registryInManifest, usesNpm, versionOf } from "./registry.js";

const FIRST_NPM_WITH_TRUSTED_PUBLISHING = "11.5.1";

/** What npm's own configuration says about one registry. */
interface NpmSetUp {
  readonly registry: string;
  readonly isNpmjs: boolean;
  readonly isLoggedIn: boolean;
  /** Undefined unless a file or a variable sets it. */
  readonly provenance: boolean | undefined;
}

/** Returns the check for one package. It asks npm about each registry only once. */
export function credentialsChecker(
  context: VerifyPublishContext,
): (pkg: NpmPackage, target: PublishTarget) => Promise<Problem | undefined> {
  const setUps = new Map<string, NpmSetUp>();
  return async (pkg, target) => {
    if (context.dryRun || pkg.manager === "bun") return undefined;
    const asked = pkg.manifest.publishConfig?.provenance;
    if (pkg.manager === "yarn") {
      const isOn = asked ?? process.env.YARN_NPM_CONFIG_PROVENANCE === "true";
      return isOn ? checkProvenance(pkg, target) : undefined;
    }
    // Later versions of pnpm keep credentials where npm does not look.
    if (!(await usesNpm(pkg, context))) {
      const isOn = asked ?? provenanceInEnvironment() ?? (hasIdToken() && isPublicRepository());
      return isOn ? checkProvenance(pkg, target) : undefined;
    }

    const hasOwnSettings = (await context.read(path.posix.join(pkg.folder, ".npmrc"))) !== undefined;
    const key = [scopeOf(pkg), registryInManifest(pkg), hasOwnSettings && pkg.folder].join(" ");
    const setUp = setUps.get(key) ?? (await askNpm(pkg, context.root));
    setUps.set(key, setUp);
    const problem = setUp.isLoggedIn ? undefined : await checkTrustedPublishing(setUp, context);
    if (problem) return problem;

    // With trusted publishing, npm adds provenance by itself to a public package from a public repository.
    const isTrusted = hasIdToken() && (setUp.isNpmjs || !setUp.isLoggedIn);
    const isRestricted = pkg.manifest.publishConfig?.access === "restricted";
    const isOn = asked ?? setUp.provenance ?? (isTrusted && !isRestricted && isPublicRepository());
    return isOn ? checkProvenance(pkg, target) : undefined;
  };
}

const scopeOf = ({ name }: NpmPackage): string | undefined => /^@[^/]+/.exec(name)?.[0];

async function askNpm(pkg: NpmPackage, root: string): Promise<NpmSetUp> {
  const cwd = path.join(root, pkg.folder);
  // `npm config` refuses to run in a workspace's member, but can be pointed at the workspace's root.
  const prefix = (await spawn("npm", ["prefix"], { cwd })).stdout;
  const npm = (...args: string[]) => spawn("npm", args, { cwd: prefix });
  // This lists only what differs from npm's defaults.
  const listing = (await npm("config", "list")).stdout;
  const setting = (name: string): string | undefined =>
    listing
      .split("\n")
      .findLast((line) => line.startsWith(`${name} = `))
      ?.slice(`${name} = `.length)
      .trim()
      .replaceAll('"', "");

  const scoped = pkg.manifest.publishConfig?.[`${scopeOf(pkg)}:registry`] ?? setting(`${scopeOf(pkg)}:registry`);
  const registry = String(scoped ?? registryInManifest(pkg) ?? setting("registry") ?? "https://registry.npmjs.org/");
  const isNpmjs = /^https:\/\/registry\.npmjs\.(?:org|com)\b/.test(registry);
  const isLoggedIn = await npm("whoami", `--registry=${registry}`).then(
    () => true,
    // Other registries may not offer `whoami`, so their refusal says nothing about the token.
    ({ output = "" }: Partial<SubprocessError>) =>
      !/\bENEEDAUTH\b/.test(output) && !(isNpmjs && /\bE401\b/.test(output)),
  );
  const provenance = setting("provenance");
  return {
    registry,
    isNpmjs,
    isLoggedIn,
    provenance: provenanceInEnvironment() ?? (provenance === undefined ? undefined : provenance === "true"),
  };
}

function provenanceInEnvironment(): boolean | undefined {
  const value = process.env.NPM_CONFIG_PROVENANCE ?? process.env.npm_config_provenance;
  return value ? value === "true" : undefined;
}

async function checkTrustedPublishing(
  { registry }: NpmSetUp,
  context: VerifyPublishContext,
): Promise<Problem | undefined> {
  if (!hasIdToken()) {
    const { GITHUB_ACTIONS, GITLAB_CI } = process.env;
    let remedy = "Run npm login, or put a token in npm's configuration.";
    if (GITHUB_ACTIONS) remedy = "Give npm a token or, for trusted publishing, give the job `id-token: write`.";
    if (GITLAB_CI) remedy = "Give npm a token or, for trusted publishing, add NPM_ID_TOKEN to the job's `id_tokens`.";
    return { message: `npm is not logged in to ${new URL(registry).host}`, remedy };
  }
  const version = await versionOf("npm", context);
  if (!lessThan(version, FIRST_NPM_WITH_TRUSTED_PUBLISHING)) return undefined;
  return {
    message: `trusted publishing needs npm ${FIRST_NPM_WITH_TRUSTED_PUBLISHING} or later, and this is npm ${version}`,
    remedy: "Use Node 24, or run `npm install --global npm@11` first.",
  };
}

function isPublicRepository(): boolean {
  const { GITLAB_CI, CI_PROJECT_VISIBILITY, SIGSTORE_ID_TOKEN, GITHUB_EVENT_PATH = "" } = process.env;
  if (GITLAB_CI) return CI_PROJECT_VISIBILITY === "public" && Boolean(SIGSTORE_ID_TOKEN);
  try {
    return JSON.parse(fs.readFileSync(GITHUB_EVENT_PATH, "utf8")).repository?.private !== true;
  } catch {
    return Boolean(process.env.GITHUB_ACTIONS);
  }
}

/** Provenance names the commit that started the CI run, whichever commit is checked out. */
function checkProvenance(pkg: NpmPackage, { commit }: PublishTarget): Problem | undefined {
  const { env } = process;
  const [started, repository, canSign] = env.GITLAB_CI
    ? [env.CI_COMMIT_SHA, env.CI_PROJECT_PATH, env.SIGSTORE_ID_TOKEN]
    : [env.GITHUB_SHA, env.GITHUB_REPOSITORY, env.ACTIONS_ID_TOKEN_REQUEST_URL];
  const turnOff = "To publish without provenance, set publishConfig.provenance to false.";
  if (!canSign) {
    return {
      message: "provenance is turned on, and this job has no ID token to sign it with",
      remedy: `Give the job \`id-token: write\` on GitHub, or SIGSTORE_ID_TOKEN in its \`id_tokens\` on GitLab. ${turnOff}`,
    };
  }
  if (started && started !== commit) {
    const published = commit === null ? "the release commit that this run would make" : commit.slice(0, 12);
    return {
      message: `its provenance would name ${started.slice(0, 12)}, which started this CI run, and not ${published}`,
      remedy: `Make the tag without publishing, then publish in a CI run that starts on the tag. ${turnOff}`,
    };
  }

  const { repository: field } = pkg.manifest;
  const address = (typeof field === "string" ? field : (field?.url ?? "")).replace(/(?:\.git)?\/?(?:#.*)?$/, "");
  const namesRepository = address === repository || [":", "/"].some((mark) => address.endsWith(mark + repository));
  if (!repository || namesRepository || builtFolderOf(pkg) !== undefined) return undefined;
  return {
    message: `the registry accepts provenance only if repository.url in package.json names ${repository}`,
    remedy: "Set that field, with the same capital letters.",
  };
}
