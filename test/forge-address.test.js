// Tests which forge a remote is on, where its API is, and which token it gets. Nothing here opens a connection.
import fs from "node:fs";
import path from "node:path";
import { builtIns } from "@trailnote/built-ins";
import { connectForge } from "@trailnote/project";
import { afterEach, describe, expect, test, vi } from "vitest";
import { findProgram } from "./support/programs.js";
import { tempDir } from "./support/repo.js";

const ACTIONS = { GITHUB_SERVER_URL: "https://github.com", GITHUB_API_URL: "https://api.github.com" };
const OWN_ACTIONS = { GITHUB_SERVER_URL: "https://git.example", GITHUB_API_URL: "https://git.example/api/v3" };
const FORGEJO_ACTIONS = { ...OWN_ACTIONS, GITHUB_API_URL: "https://git.example/api/v1" };
const GITLAB_CI = {
  CI_SERVER_URL: "https://git.example:8443/lab",
  CI_API_V4_URL: "https://git.example:8443/lab/api/v4",
};

afterEach(() => vi.unstubAllEnvs());

function connect(remote, { env = {}, links, ...flags } = {}) {
  for (const name of Object.keys(process.env))
    if (/^(?:G[HL]|GIT[EHL]|FORGEJO|CI)/.test(name)) vi.stubEnv(name, undefined);
  for (const [name, value] of Object.entries({ HOME: tempDir(), ...env })) vi.stubEnv(name, value);
  const plugins = ["forge-links", "gitea", "gitlab", "github"].map((name) => builtIns.plugins[name]({}, {}));
  return connectForge(
    { history: { remoteUrl: async () => remote, config: new Map() }, settings: { plugins, links } },
    flags,
  );
}

describe("the API's address", () => {
  test.each([
    ["git@github.com:a/b.git", {}, {}, "https://api.github.com/repos/a/b"],
    ["https://acme.ghe.com/a/b", {}, {}, "https://api.acme.ghe.com/repos/a/b"],
    ["ssh://git@github.example:2222/a/b.git", {}, ACTIONS, "https://github.example/api/v3/repos/a/b"],
    ["git@git.example:a/b", {}, OWN_ACTIONS, "https://git.example/api/v3/repos/a/b"],
    ["git@git.example:a/b", {}, FORGEJO_ACTIONS, "https://git.example/api/v1/repos/a/b"],
    ["https://u:p@gitlab.com/a/sub/b.git", {}, ACTIONS, "https://gitlab.com/api/v4/projects/a%2Fsub%2Fb"],
    ["https://git.example:8443/lab/a/b", {}, GITLAB_CI, "https://git.example:8443/lab/api/v4/projects/a%2Fb"],
    ["https://codeberg.org/a/b", {}, {}, "https://codeberg.org/api/v1/repos/a/b"],
    ["https://git.example/code/a/b", { forge: "gitea" }, {}, "https://git.example/code/api/v1/repos/a/b"],
    ["git@github.com:a/b", { apiUrl: "https://proxy.example/" }, ACTIONS, "https://proxy.example/repos/a/b"],
    ["git@github.com-work:a/b", {}, {}, "https://api.github.com/repos/a/b"],
    ["git@work:a/b.git", { forge: "github" }, {}, "https://api.github.com/repos/a/b"],
    ["work:a/b", { forge: "gitea", apiUrl: "https://git.example/api/v1" }, {}, "https://git.example/api/v1/repos/a/b"],
  ])("of %s with %o", async (remote, flags, env, expected) => {
    expect((await connect(remote, { ...flags, env })).api.address).toBe(expected);
  });

  test.each([
    [null, {}, /no remote/],
    ["/srv/git/b.git", {}, /no remote/],
    ["git@git.example:a/b", {}, /does not say which forge/],
    ["git@work:a/b", {}, /no remote/],
    ["git@github.com:a/b", { forge: "gitbub" }, /no forge named "gitbub"/],
    ["git@bitbucket.org:a/b", {}, /does not support releases/],
    ["git@github.com:a/b", { apiUrl: "https://me:pw@git.example" }, /^--api-url must be .* or query$/],
  ])("is refused for %s with %o", async (remote, flags, message) => {
    await expect(connect(remote, flags)).rejects.toThrow(message);
  });
});

describe("the token", () => {
  /** Each variable's value is its own name, so the value that gets redacted shows which variable is in use. */
  async function chosen(remote, variables, options) {
    const env = { ...options.env, ...Object.fromEntries(variables.map((name) => [name, ` <${name}>\r\n`])) };
    const { api } = await connect(remote, { ...options, env });
    try {
      api.authorize();
    } catch (error) {
      return error.code;
    }
    return variables.find((name) => api.redact(`<${name}>`) === "***");
  }

  test.each([
    ["git@github.com:a/b", ["GITHUB_TOKEN", "GH_TOKEN"], {}, "GH_TOKEN"],
    ["git@github.com:a/b", ["GITHUB_TOKEN", "GH_ENTERPRISE_TOKEN"], { env: ACTIONS }, "GITHUB_TOKEN"],
    ["git@github.com:a/b", ["GH_ENTERPRISE_TOKEN", "GITLAB_TOKEN"], { env: ACTIONS }, "no-token"],
    ["git@github.com:a/b", ["GH_ENTERPRISE_TOKEN"], { env: { GH_HOST: "github.com" } }, "no-token"],
    ["git@github.com:a/b", ["GH_ENTERPRISE_TOKEN"], { apiUrl: "https://api.github.com" }, "no-token"],
    ["git@github.com:a/b", ["GITHUB_TOKEN"], { env: OWN_ACTIONS }, "no-token"],
    ["git@github.example:a/b", ["GITHUB_TOKEN", "GH_TOKEN"], {}, "no-token"],
    ["git@github.example:a/b", ["GITHUB_TOKEN"], { apiUrl: "https://github.example/api/v3" }, "GITHUB_TOKEN"],
    ["git@github.example:a/b", ["GITHUB_TOKEN"], { env: ACTIONS, apiUrl: "https://github.example" }, "no-token"],
    ["git@github.example:a/b", ["GH_ENTERPRISE_TOKEN"], { env: { GH_HOST: "other.example" } }, "no-token"],
    ["git@git.example:a/b", ["GITHUB_TOKEN"], { env: OWN_ACTIONS }, "GITHUB_TOKEN"],
    ["git@git.example:a/b", ["GITHUB_TOKEN"], { env: FORGEJO_ACTIONS }, "GITHUB_TOKEN"],
    ["git@codeberg.org:a/b", ["GITHUB_TOKEN"], { env: ACTIONS }, "no-token"],
    ["git@codeberg.org:a/b", ["GITHUB_TOKEN"], { apiUrl: "https://codeberg.org/api/v1" }, "no-token"],
    ["git@gitlab.com:a/b", ["CI_JOB_TOKEN"], { env: GITLAB_CI }, "no-token"],
    ["git@gitlab.com:a/b", ["GL_TOKEN"], { env: { GITLAB_HOST: "gitlab.com" } }, "GL_TOKEN"],
    ["git@gitlab.com:a/b", ["GITLAB_TOKEN"], { links: { url: "https://gitlab.example/a/b" } }, "no-token"],
    ["git@gitlab.com:a/b", ["GITLAB_TOKEN"], { links: { url: "http://gitlab.com/a/b" } }, "no-token"],
    ["git@gitlab.com:a/b", ["GITLAB_TOKEN"], { links: { url: "https://gitlab.com/a/c" } }, "GITLAB_TOKEN"],
    ["git@work:a/b", ["GITLAB_TOKEN"], { forge: "gitlab" }, "no-token"],
    ["git@work:a/b", ["GH_TOKEN"], { forge: "github", apiUrl: "https://api.github.com" }, "GH_TOKEN"],
    ["http://gitea.example/a/b", ["GITEA_TOKEN"], {}, "no-token"],
    ["http://gitea.example/a/b", ["GITEA_TOKEN"], { apiUrl: "http://gitea.example/api/v1" }, "GITEA_TOKEN"],
  ])("for %s from %j with %j is %s", async (remote, variables, options, expected) => {
    expect(await chosen(remote, variables, options)).toBe(expected);
  });
});

test("git gets a token only for the host that it is meant for", async () => {
  const password = async (url, options) => (await connect(url, options)).api.gitCredentials(new URL(url))?.password;
  expect(await password("https://github.com/a/b", { env: { GH_TOKEN: "t" } })).toBe("t");
  expect(await password("http://github.com/a/b", { env: { GH_TOKEN: "t" } })).toBeUndefined();
  const apiUrl = "https://github.example/api/v3";
  expect(await password("https://github.example/a/b", { apiUrl, env: { GH_TOKEN: "t" } })).toBeUndefined();
  const links = { url: "https://gitlab.com/a/b" };
  expect(await password("https://git.example/a/b", { links, env: { GITLAB_TOKEN: "t" } })).toBeUndefined();
});

test.skipIf(!findProgram("ssh"))("an SSH alias stands for the host in the user's SSH configuration", async () => {
  const HOME = tempDir();
  fs.mkdirSync(path.join(HOME, ".ssh"));
  const hosts = { work: "gitlab.example", "me.github.com": "ssh.github.com", "gitea.example": "inside.example" };
  const lines = Object.entries(hosts).map(([alias, host]) => `Host ${alias}\n  HostName ${host}\n`);
  fs.writeFileSync(path.join(HOME, ".ssh/config"), lines.join(""));
  for (const [alias, address] of [
    ["work", "https://gitlab.example/api/v4/projects/a%2Fb"],
    ["me.github.com", "https://api.github.com/repos/a/b"],
    ["gitea.example", "https://gitea.example/api/v1/repos/a/b"],
  ]) {
    const { api } = await connect(`git@${alias}:a/b.git`, {
      env: { HOME, GITLAB_TOKEN: "t", GH_TOKEN: "t", GITEA_TOKEN: "t" },
    });
    expect(api.address).toBe(address);
    api.authorize();
  }
});
