import { setTimeout as sleep } from "node:timers/promises";
import { type ForgeApi, type ForgeContext, messageOf, TrailnoteError } from "@trailnote/core";
import { type ApiAddress, findAddress } from "./address.js";
import { type Answer, answerOf, describe, redact } from "./answer.js";
import type { Dialect } from "./dialect.js";
import { isLimited, type Reply, retryDelay } from "./retry-delay.js";
import { findToken, type Token } from "./token.js";
import { transmit } from "./transmit.js";

const MAX_RETRIES = 3;
const MAX_WAIT_SECONDS = 600;
const MAX_REDIRECTS = 5;
const RETRY_LATER = "Run it again later: the command is safe to repeat.";

type Method = "GET" | "POST" | "PATCH" | "PUT" | "DELETE";

export interface SendOptions {
  /**
   * For a read-only query that is sent by POST. Returns the effective status of a reply, because such a query can fail
   * with status 200.
   */
  statusOf?(reply: Reply): number;
  /**
   * If true, throws on the first temporary failure, so that the caller can retry with a smaller query. Rate limits are
   * still waited out.
   */
  readonly givesUp?: boolean;
  /**
   * If true, downloads a file and returns its SHA-256 as the text. The file may be on any host, but other hosts get no
   * token.
   */
  readonly digests?: boolean;
}

export interface Client extends Pick<ApiAddress, "root" | "path"> {
  /** The members that every forge's API has. */
  readonly basics: Required<Pick<ForgeApi, "address" | "authorize" | "redact" | "gitCredentials">>;
  tokenVariable(): string;
  /**
   * Sends an HTTP request, and retries after rate limits and temporary failures. A string `target` is relative to the
   * repository's API URL.
   */
  send(method: Method, target: string | URL, body?: object, options?: SendOptions): Promise<Answer>;
  /**
   * Sends a POST that must not take effect twice. Before retrying, it calls `isThere`, and returns null if the first
   * attempt had succeeded.
   */
  add(target: string | URL, body: object, isThere: () => Promise<boolean>): Promise<Answer | null>;
}

export function createClient(dialect: Dialect, context: ForgeContext): Client {
  const { page, env, warn } = context;
  const address = findAddress(dialect, context);
  const { api } = address;
  let cachedToken: Token | undefined;
  function token(): Token {
    cachedToken ??= findToken(dialect, page, address, env);
    return cachedToken;
  }
  const withoutToken = (text: string): string => (cachedToken ? redact(text, cachedToken) : text);
  const failure = (code: string, message: string, remedy: string): TrailnoteError =>
    new TrailnoteError(code, withoutToken(message), remedy);

  /** Follows redirects. A POST stays a POST, and the token is sent only to the forge. */
  async function exchange(method: Method, first: URL, body: object | undefined, digests = false): Promise<Reply> {
    let url = first;
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const isTrusted = url.origin === api.origin || url.origin === dialect.uploadOrigin?.(api);
      if (!isTrusted && !digests) {
        const message = `${api.origin} ${hops > 0 ? "redirects" : "points"} to ${url.origin}, which gets no token`;
        throw failure("forge-moved", message, "If the forge has moved, change the remote's URL or pass --api-url.");
      }
      const headers = {
        accept: "application/json",
        ...(isTrusted && token().headers),
        ...(digests && { accept: "application/octet-stream" }),
      };
      const reply = await transmit({ method, url, headers, body, digests }, env);
      const location = reply.headers.get("location");
      if (location === null || ![301, 302, 307, 308, digests && 303].includes(reply.status)) return reply;
      url = new URL(location, url);
    }
    throw failure("forge-moved", `${api.origin} redirects in a loop`, "Check the remote's URL, or pass --api-url.");
  }

  let lastWrite = -Infinity;
  async function attempt(
    method: Method,
    target: string | URL,
    body: object | undefined,
    { statusOf, givesUp, digests }: SendOptions,
    isThere?: () => Promise<boolean>,
  ): Promise<Answer | null> {
    const url = typeof target === "string" ? new URL(api.href + target) : target;
    const request = `${method} ${url.href}`;
    const isWrite = method !== "GET" && !statusOf;
    const own = token();
    if (isWrite) await sleep(Math.max(0, lastWrite + (dialect.pause ?? 0) * 1000 - performance.now()));
    for (let tries = 0; ; tries++) {
      let reply: Reply | null = null;
      let problem: string;
      try {
        reply = await exchange(method, url, body, digests);
        problem = `got ${describe(reply, own)}`;
      } catch (error) {
        if (error instanceof TrailnoteError) throw error;
        problem = `failed: ${messageOf(error instanceof AggregateError ? error.errors[0] : error)}`;
      }
      if (isWrite) lastWrite = performance.now();
      const effective = reply && { ...reply, status: statusOf?.(reply) ?? reply.status };
      const seconds = retryDelay(effective, tries);
      if (reply && effective && seconds === null) return answerOf(reply, effective.status, request, dialect, own);
      if (seconds === null || tries === MAX_RETRIES || (givesUp && !(effective && isLimited(effective)))) {
        const remedy = reply ? RETRY_LATER : `Check the address and the network. ${RETRY_LATER}`;
        throw failure(
          effective && isLimited(effective) ? "forge-limited" : "forge-unavailable",
          `${request} ${problem}`,
          remedy,
        );
      }
      if (seconds > MAX_WAIT_SECONDS) {
        throw failure(
          "forge-limited",
          `${api.host} asks for a wait of ${Math.ceil(seconds / 60)} minutes`,
          RETRY_LATER,
        );
      }
      warn(withoutToken(`${request} ${problem}. Trying again in ${seconds} s`));
      await sleep(seconds * 1000);
      if (await isThere?.()) return null;
    }
  }

  function gitCredentials(remote: URL): ReturnType<Client["basics"]["gitCredentials"]> {
    // If the forge was named by `links.url` or a flag, it may not be the one that hosts this remote.
    if (remote.hostname !== page.hostname) return undefined;
    try {
      const { gitUser, value } = findToken(dialect, remote, { api: remote, namedBy: "remote" }, env);
      return { username: gitUser, password: value };
    } catch {
      return undefined;
    }
  }

  return {
    root: address.root,
    path: address.path,
    basics: { address: api.href, authorize: () => void token(), redact: withoutToken, gitCredentials },
    tokenVariable: () => token().variable,
    send: (method, target, body, options = {}) => attempt(method, target, body, options) as Promise<Answer>,
    add: (target, body, isThere) => attempt("POST", target, body, {}, isThere),
  };
}
