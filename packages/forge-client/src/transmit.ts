// Sends one HTTP request and reads its response. It uses node:http, because `fetch` in Node 20 ignores the proxy
// variables.
import { createHash } from "node:crypto";
import http from "node:http";
import https from "node:https";
import { pipeline, type Readable } from "node:stream";
import { checkServerIdentity } from "node:tls";
import { createGunzip } from "node:zlib";
import { type Environment, TrailnoteError } from "@trailnote/core";
import { proxyFor } from "./proxy.js";
import type { Reply } from "./retry-delay.js";
import { Upload } from "./upload.js";

/** The timeout for a whole HTTP request. During a file transfer, it applies to each pause instead. */
const TIMEOUT_SECONDS = 60;

export interface Transmission {
  readonly method: string;
  readonly url: URL;
  readonly headers: Readonly<Record<string, string>>;
  /** Any body other than an `Upload` is sent as JSON. */
  readonly body: object | undefined;
  /** If true, the `text` of a successful response is the SHA-256 of its body, and the body is discarded. */
  readonly digests?: boolean | undefined;
}

export async function transmit(transmission: Transmission, env: Environment): Promise<Reply> {
  const stop = new AbortController();
  const timeOut = (): void => stop.abort(new Error(`no answer in ${TIMEOUT_SECONDS} seconds`));
  const timer = setTimeout(timeOut, TIMEOUT_SECONDS * 1000);
  try {
    const response = await start(transmission, env, stop.signal, () => timer.refresh());
    const status = response.statusCode ?? 0;
    const isGzipped = response.headers["content-encoding"] === "gzip" && !transmission.digests;
    const body: Readable = isGzipped ? pipeline(response, createGunzip(), () => undefined) : response;
    const hash = transmission.digests && status === 200 ? createHash("sha256") : undefined;
    const chunks: Buffer[] = [];
    for await (const chunk of body) {
      if (hash?.update(chunk)) timer.refresh();
      else chunks.push(chunk);
    }
    const headers = new Headers(
      Object.entries(response.headers).map(([name, value]) => [name, String(value)] as [string, string]),
    );
    return { status, headers, text: hash?.digest("hex") ?? Buffer.concat(chunks).toString() };
  } catch (error) {
    throw stop.signal.reason ?? error;
  } finally {
    clearTimeout(timer);
  }
}

async function start(
  { method, url, headers, body, digests }: Transmission,
  env: Environment,
  signal: AbortSignal,
  onProgress: () => void,
): Promise<http.IncomingMessage> {
  const proxy = proxyFor(url, env);
  const more = body instanceof Upload ? body.headers : body && { "content-type": "application/json" };
  const all = { "user-agent": "trailnote", "accept-encoding": digests ? "identity" : "gzip", ...headers, ...more };
  const request = await open(url, proxy, { method, headers: all, signal });
  return new Promise((resolve, reject) => {
    request.on("error", reject).on("response", (response) => {
      // A server may reject a file before it has received all of it.
      resolve(response.on("end", () => request.writableEnded || request.destroy()));
    });
    request.on("proxyConnect", ({ statusCode }) => {
      const message = `the proxy ${proxy?.host} answered with status ${statusCode}`;
      const remedy = `Check HTTPS_PROXY with its user and password, or add ${url.hostname} to NO_PROXY.`;
      // A server error may be temporary, so it is retried. Any other failure would happen again.
      if (statusCode >= 500) reject(new Error(message));
      else if (statusCode !== 200) reject(new TrailnoteError("bad-proxy", message, remedy));
    });
    if (body instanceof Upload)
      pipeline(withProgress(body.chunks(), onProgress), request, (error) => error && reject(error));
    else request.end(body && JSON.stringify(body));
  });
}

/** As in git and curl, HTTPS goes through a tunnel in the proxy, and plain HTTP sends the whole URL to the proxy. */
async function open(url: URL, proxy: URL | undefined, options: http.RequestOptions): Promise<http.ClientRequest> {
  if (proxy && url.protocol === "https:") {
    const { HttpsProxyAgent } = await import("https-proxy-agent");
    return https.request(url, {
      ...options,
      agent: new HttpsProxyAgent(proxy, { signal: options.signal }),
      // For a host that is an IP address, the agent would check the certificate against "localhost".
      checkServerIdentity: (_, certificate) => checkServerIdentity(url.hostname.replace(/[[\]]/g, ""), certificate),
    });
  }
  const { request } = (proxy ?? url).protocol === "https:" ? https : http;
  if (!proxy) return request(url, options);
  const login = Buffer.from(decodeURIComponent(`${proxy.username}:${proxy.password}`)).toString("base64");
  const headers = {
    ...options.headers,
    host: url.host,
    ...(proxy.username && { "proxy-authorization": `Basic ${login}` }),
  };
  return request(proxy.origin, { ...options, path: url.href, headers });
}

async function* withProgress<Chunk>(chunks: AsyncIterable<Chunk>, onChunk: () => void): AsyncIterable<Chunk> {
  for await (const chunk of chunks) {
    onChunk();
    yield chunk;
  }
}
