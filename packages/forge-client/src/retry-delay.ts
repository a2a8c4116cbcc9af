/** An HTTP response. */
export interface Reply {
  readonly status: number;
  readonly headers: Headers;
  readonly text: string;
}

/** Whether the response means that a rate limit was exceeded. */
export function isLimited({ status, headers, text }: Reply): boolean {
  return (
    status === 429 ||
    (status === 403 && (quota(headers, "remaining") === "0" || headers.has("retry-after") || /rate limit/i.test(text)))
  );
}

const quota = (headers: Headers, name: string): string | null =>
  headers.get(`x-ratelimit-${name}`) ?? headers.get(`ratelimit-${name}`);

/**
 * Returns the number of seconds to wait before retrying, or null if retrying would not help. `reply` is null after a
 * broken connection, and `attempt` counts from 0. The delay follows GitHub's guidance: use Retry-After, or else the
 * time at which the quota resets, or else one minute, doubled on each attempt. GitLab sends the same two headers, but
 * the second has no "X-" prefix.
 */
export function retryDelay(reply: Reply | null, attempt: number): number | null {
  const backOff = 2 ** attempt;
  if (reply === null) return backOff;
  const { status, headers } = reply;
  const isLimit = isLimited(reply);
  if (!isLimit && ![408, 500, 502, 503, 504].includes(status)) return null;

  const retryAfter = headers.get("retry-after") ?? "";
  if (/^\d+$/.test(retryAfter)) return Number(retryAfter);
  const isSpent = isLimit && quota(headers, "remaining") === "0";
  const until = Date.parse(retryAfter) || (isSpent ? Number(quota(headers, "reset")) * 1000 : 0);
  // Use the server's clock, because ours may be wrong.
  const current = Date.parse(headers.get("date") ?? "") || Date.now();
  if (until) return Math.max(0, Math.ceil((until - current) / 1000)) + 1;
  return isLimit ? 60 * backOff : backOff;
}
