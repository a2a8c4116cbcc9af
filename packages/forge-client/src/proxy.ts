import { type Environment, TrailnoteError } from "@trailnote/core";
import { isLoopback } from "./address.js";

/**
 * Returns the proxy to use for a URL. The proxy-from-env package is not used, because there `example.com` in NO_PROXY
 * does not cover `api.example.com`, as it does in git and curl.
 */
export function proxyFor(url: URL, env: Environment): URL | undefined {
  const isPlain = url.protocol === "http:";
  const variable = isPlain ? "HTTP_PROXY" : "HTTPS_PROXY";
  const setting = (name: string): string => (env[name.toLowerCase()] || env[name] || "").trim();
  const written = setting(variable);
  // A token may be sent over plain HTTP to a loopback address only because it stays on this machine, so that must never
  // use a proxy.
  if (!written || (isPlain && isLoopback(url.hostname))) return undefined;

  const port = url.port || (isPlain ? "80" : "443");
  const names = [url.hostname, url.hostname.replace(/^\[|\]$/g, ""), `${url.hostname}:${port}`];
  const isExempt = (item: string): boolean =>
    item === "*" || names.some((name) => `.${name}`.endsWith(`.${item.replace(/^\*?\./, "")}`));
  if (
    setting("NO_PROXY")
      .toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean)
      .some(isExempt)
  )
    return undefined;

  const address = written.includes("://") ? written : `http://${written}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return new URL(address);
  // The error does not include the value, because it may contain a password.
  const remedy = `Set it to a URL such as http://proxy.example.com:3128, or add ${url.hostname} to NO_PROXY.`;
  throw new TrailnoteError("bad-proxy", `${variable} is not an http or https URL`, remedy);
}
