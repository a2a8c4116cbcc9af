// Stands in for npmjs.com's trusted publishing, in front of a real Verdaccio.
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { onTestFinished } from "vitest";
import { tempDir } from "./repo.js";

// The token says that the repository is private, so npm signs no provenance, for which it would call Sigstore.
const ID_TOKEN = `e30.${Buffer.from('{"repository_visibility":"private"}').toString("base64url")}.signature`;

/** `env` has no npm token. `idToken` holds GitHub's variables for one. Packages in `@secret` are restricted. */
export async function trustedRegistry(registry) {
  const server = http.createServer((request, response) => {
    const { method, url, headers } = request;
    const send = (status, body) =>
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
    if (url.startsWith("/id-token")) return send(200, { value: ID_TOKEN });
    if (url.startsWith("/-/npm/v1/oidc/token/exchange/")) {
      return headers.authorization === `Bearer ${ID_TOKEN}` ? send(201, { token: registry.token }) : send(401, {});
    }
    if (method === "GET" && url.startsWith("/@secret") && !headers.authorization) return send(404, {});
    const forwarded = http.request(new URL(url, registry.url), { method, headers, agent: false }, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    );
    request.pipe(forwarded);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());

  const url = `http://127.0.0.1:${server.address().port}/`;
  const home = tempDir();
  const npmrc = [`registry=${url}`, "update-notifier=false", "fetch-retries=0", "audit=false"];
  fs.writeFileSync(path.join(home, ".npmrc"), npmrc.join("\n"));
  return {
    env: { HOME: home, npm_config_registry: url },
    idToken: { ACTIONS_ID_TOKEN_REQUEST_URL: `${url}id-token`, ACTIONS_ID_TOKEN_REQUEST_TOKEN: "request-token" },
    gitlabIdToken: ID_TOKEN,
  };
}
