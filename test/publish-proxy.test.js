import { execFileSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import net from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { TOKEN } from "./support/forge-server.js";
import { findProgram } from "./support/programs.js";
import { refusal, setUp } from "./support/publishing.js";
import { tempDir } from "./support/repo.js";

const LOGIN = `Basic ${btoa("me:p@ss")}`;

/** This proxy forwards everything to the mock forge, whichever host is requested. */
async function startProxy(forge) {
  const { port } = new URL(forge.origin);
  const asked = [];
  const server = http.createServer((request, response) => {
    const { method, url, headers } = request;
    asked.push(url);
    if (headers["proxy-authorization"] !== LOGIN) return response.writeHead(407).end();
    const path = url.slice(new URL(url).origin.length);
    const pass = (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    request.pipe(http.request({ host: "127.0.0.1", port, method, path, headers }, pass));
  });
  server.on("connect", ({ url, headers }, socket) => {
    asked.push(url);
    socket.on("error", () => undefined);
    if (headers["proxy-authorization"] !== LOGIN) return socket.end("HTTP/1.1 407 No\r\n\r\n");
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    socket.pipe(net.connect(port, "127.0.0.1").on("error", () => undefined)).pipe(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { asked, url: `http://me:p%40ss@127.0.0.1:${server.address().port}` };
}

test.skipIf(!findProgram("openssl"))(
  "HTTPS_PROXY is used for API calls and files, except for a host in NO_PROXY",
  async () => {
    const [key, cert] = [`${tempDir()}/key`, `${tempDir()}/cert`];
    const words = "req -x509 -newkey rsa:2048 -nodes -subj /CN=forge -addext subjectAltName=IP:127.0.0.1".split(" ");
    execFileSync("openssl", [...words, "-keyout", key, "-out", cert], { stdio: "ignore" });
    const tls = { key: fs.readFileSync(key), cert: fs.readFileSync(cert) };
    const { forge, repo, publish } = await setUp("gitlab", { publish: { assets: ["kite.tgz"] } }, { tls });
    repo.write("kite.tgz", "bytes");
    const { asked, url } = await startProxy(forge);
    const env = { GITLAB_TOKEN: TOKEN, NODE_EXTRA_CA_CERTS: cert, HTTPS_PROXY: url };

    const refused = await publish([], { ...env, HTTPS_PROXY: url.replace("p%40ss", "wrong") });
    expect(refused).toMatchObject(refusal(/the proxy 127\S+ answered with status 407\n.*HTTPS_PROXY/));
    expect(asked.splice(0).length).toBe(1);
    expect(refused.stderr.includes("wrong")).toBe(false);
    expect(await publish([], env)).toMatchObject({ status: 0, stderr: "" });
    expect(asked.splice(0)).toEqual(forge.requests.map(() => new URL(forge.origin).host));
    expect(String(forge.files[0].bytes)).toBe("bytes");
    expect((await publish([], { ...env, NO_PROXY: "example.com, 127.0.0.1" })).stdout).toMatch(/^Unchanged/);
    expect(asked).toEqual([]);
  },
);

test("HTTP_PROXY receives the whole URL, because many proxies do not allow a tunnel to a plain HTTP port", async () => {
  const { forge, publish } = await setUp("gitea");
  const { asked, url } = await startProxy(forge);
  // Plain HTTP to a loopback name bypasses the proxy, so this uses a name that only the test's proxy knows.
  const done = await publish(["--api-url", "http://forge.invalid/api/v1"], { GITEA_TOKEN: TOKEN, HTTP_PROXY: url });
  expect(done).toMatchObject({ status: 0, stderr: "" });
  expect(asked).toEqual(forge.requests.map((request) => `http://forge.invalid${request.url}`));
  expect(forge.requests[0].headers.host).toBe("forge.invalid");
});
