// A real Gitea on loopback, with SQLite and nothing that reaches another host.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "./free-port.js";
import { findProgram } from "./programs.js";
import { ENV, tempDir } from "./repo.js";

export const GITEA = findProgram("gitea");

const settings = (folder, port) => `
RUN_USER = ${os.userInfo().username}
I_AM_BEING_UNSAFE_RUNNING_AS_ROOT = true
WORK_PATH = ${folder}
[server]
HTTP_ADDR = 127.0.0.1
HTTP_PORT = ${port}
ROOT_URL = http://127.0.0.1:${port}/
OFFLINE_MODE = true
DISABLE_SSH = true
[database]
DB_TYPE = sqlite3
SQLITE_JOURNAL_MODE = WAL
SQLITE_TIMEOUT = 20000
[security]
INSTALL_LOCK = true
[oauth2]
ENABLED = false
[actions]
ENABLED = false
[cron.update_checker]
ENABLED = false
[log]
LEVEL = Error
`;

/** Polls until the result is truthy. Use it for work that Gitea does in the background. */
export async function until(ask) {
  for (let tries = 0; tries < 600; tries++) {
    const answer = await ask();
    if (answer) return answer;
    await sleep(150);
  }
  throw new Error(`Gitea never got there: ${ask}`);
}

/** Start it once for a file, in `beforeAll`, and call `stop` in `afterAll`. Its one user is acme. */
export async function startGitea() {
  const [folder, port] = [tempDir(), await freePort()];
  const config = path.join(folder, "app.ini");
  fs.writeFileSync(config, settings(folder, port));
  const options = { cwd: folder, env: { PATH: ENV.PATH, HOME: folder }, encoding: "utf8" };
  const server = spawn(GITEA, ["-c", config, "web"], { ...options, stdio: "ignore" });
  const ended = once(server, "exit");
  const origin = `http://127.0.0.1:${port}`;
  const stop = () => server.kill("SIGKILL") && ended;
  let token;
  try {
    await until(() =>
      fetch(`${origin}/api/healthz`).then(
        ({ ok }) => ok,
        () => false,
      ),
    );
    const user = ["--username=acme", "--email=ada@example.com", "--random-password", "--must-change-password=false"];
    const made = execFileSync(GITEA, ["-c", config, "admin", "user", "create", ...user, "--access-token"], options);
    [token] = /\b[\da-f]{40}\b/.exec(made);
  } catch (error) {
    await stop();
    throw error;
  }

  const send = (method, route, body) =>
    fetch(`${origin}/api/v1${route}`, {
      method,
      headers: { authorization: `token ${token}`, "content-type": "application/json" },
      body: JSON.stringify(body),
    });
  async function api(method, route, body) {
    const response = await send(method, route, body);
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${route}: ${response.status} ${text}`);
    return text && JSON.parse(text);
  }

  /** Makes a private repository, as the `origin` of `repo`, and pushes main and the tags to it. */
  async function host(repo, name) {
    await api("POST", "/user/repos", { name, private: true, default_branch: "main" });
    repo.git("remote", "add", "origin", `http://acme:${token}@127.0.0.1:${port}/acme/${name}.git`);
    repo.git("push", "-q", "-u", "--tags", "origin", "main");
    const root = `/repos/acme/${name}`;
    await until(async () => !(await api("GET", root)).empty);
    return {
      /** `route` is relative to the repository's API URL. */
      api: (method, route, body) => api(method, root + route, body),
      /** `how` is merge, squash, rebase, rebase-merge or fast-forward-only. It is refused until Gitea has checked the branch. */
      merge: (number, how) => until(async () => (await send("POST", `${root}/pulls/${number}/merge`, { Do: how })).ok),
    };
  }
  return { origin, token, env: { GITEA_TOKEN: token }, host, stop };
}
