// Tests where the forge's token is sent during a push. The servers here only record what they receive, and then refuse
// the push.
import { expect, test } from "vitest";
import { startForge, TOKEN } from "./support/forge-server.js";
import { ready } from "./support/releasing.js";

async function listener(reply = () => [401, "", { "www-authenticate": 'Basic realm="git"' }]) {
  const server = await startForge("gitea");
  server.intercept = reply;
  const passwordOf = ({ headers }) => atob(headers.authorization?.split(" ")[1] ?? "").split(":")[1] ?? [];
  return { origin: server.origin, requests: server.requests, passwords: () => server.requests.flatMap(passwordOf) };
}

async function push(url, { env = { GITEA_TOKEN: TOKEN }, forge = "gitea", links, settings = [] } = {}) {
  const repo = ready({ "trailnote.config.json": { links: { forge, ...links } } });
  repo.git("remote", "add", "origin", url);
  for (const setting of settings) repo.git("config", ...setting);
  const { status, stderr } = await repo.start(["release", "--push"], { env: { ...env, GIT_TERMINAL_PROMPT: "0" } })
    .done;
  expect(status).toBe(2);
  expect(stderr).toEqual(expect.not.stringContaining(TOKEN));
  return repo;
}

test("the token is tried after git's own credentials, replaces a checkout's header, and is not stored", async () => {
  const { origin, passwords } = await listener(() => [403, `${TOKEN} is no good`, { "content-type": "text/plain" }]);
  const settings = [[`http.${origin}/.extraHeader`, `Authorization: basic ${btoa("x:own")}`]];
  const repo = await push(`${origin}/acme/kite.git`, { settings });
  expect(passwords()).toEqual(["own", TOKEN]);
  expect(repo.read(".git/config")).not.toContain(TOKEN);
});

test("the token replaces a job's token in the URL", async () => {
  const { origin, passwords } = await listener();
  await push(`${origin.replace("//", "//job:own@")}/acme/kite.git`);
  expect([...new Set(passwords())]).toEqual(["own", TOKEN]);
});

test("the token does not follow a redirect", async () => {
  const other = await listener();
  const first = await listener(({ url }) => [302, "", { location: other.origin + url }]);
  await push(`${first.origin}/acme/kite.git`);
  expect(first.passwords()).toEqual([TOKEN]);
  expect(other.passwords()).toEqual([]);
  expect(other.requests.length > 0).toBe(true);
});

test("a token that is meant for another host is not sent", async () => {
  const { origin, passwords, requests } = await listener();
  await push(`${origin}/acme/kite.git`, { forge: "github", env: { GH_TOKEN: TOKEN } });
  await push(`${origin}/acme/kite.git`, { forge: "gitlab", env: { GITLAB_TOKEN: TOKEN, GITLAB_HOST: "localhost" } });
  const mirror = [["remote.origin.pushurl", `${origin}/mirror.git`]];
  await push(`${origin.replace("127.0.0.1", "localhost")}/acme/kite.git`, { settings: mirror });
  expect(passwords()).toEqual([]);
  expect(requests.length).toBe(3);
});
