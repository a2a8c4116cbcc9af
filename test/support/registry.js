// A real Verdaccio on loopback, with no uplinks, and an environment in which each package manager knows only it.
import { fork } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { freePort } from "./free-port.js";
import { findTool } from "./programs.js";
import { ENV, tempDir } from "./repo.js";

export const verdaccio = findTool("verdaccio/bin/verdaccio");
export const bun = findTool(`@oven/bun-${process.platform}-${process.arch.replace("arm64", "aarch64")}/bin/bun`);

/** Tests block while a command runs, so they would not notice a keep-alive connection closing. */
const headers = { connection: "close", "content-type": "application/json" };

export async function startRegistry() {
  const home = tempDir();
  const host = `127.0.0.1:${await freePort()}`;
  const url = `http://${host}/`;
  const config = {
    storage: "storage",
    auth: { htpasswd: { file: "htpasswd" } },
    packages: { "**": { access: "$all", publish: "$authenticated" } },
    web: { enable: false },
    log: { type: "stdout", level: "fatal" },
  };
  fs.writeFileSync(path.join(home, "config.yaml"), JSON.stringify(config));
  const flags = ["--config", path.join(home, "config.yaml"), "--listen", host];
  const server = fork(verdaccio, flags, {
    env: ENV,
    execArgv: ["--no-warnings"],
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  await once(server, "message");

  const signUp = await fetch(`${url}-/user/org.couchdb.user:ada`, {
    method: "PUT",
    headers,
    body: JSON.stringify({ name: "ada", password: "kite-string" }),
  });
  const { token } = await signUp.json();
  const npmrc = [`registry=${url}`, `//${host}/:_authToken=${token}`, "update-notifier=false", "fetch-retries=0"];
  fs.writeFileSync(path.join(home, ".npmrc"), npmrc.join("\n"));
  // Other major versions of these are installed too, and any of them may own the name in `.bin`.
  const bin = tempDir();
  fs.symlinkSync(findTool("pnpm/bin/pnpm.cjs"), path.join(bin, "pnpm"));
  fs.symlinkSync(findTool("@yarnpkg/cli-dist/bin/yarn.js"), path.join(bin, "yarn"));
  if (bun) fs.symlinkSync(bun, path.join(bin, "bun"));
  return {
    url,
    token,
    env: {
      HOME: home,
      PATH: [bin, ENV.PATH].join(path.delimiter),
      npm_config_registry: url,
      YARN_NPM_REGISTRY_SERVER: url,
      YARN_NPM_AUTH_TOKEN: token,
      YARN_UNSAFE_HTTP_WHITELIST: "127.0.0.1",
      YARN_ENABLE_TELEMETRY: "0",
    },
    /** What the registry knows of a package, or null. */
    async about(name) {
      const reply = await fetch(url + name, { headers });
      return reply.ok ? reply.json() : null;
    },
    stop: () => server.kill(),
  };
}
