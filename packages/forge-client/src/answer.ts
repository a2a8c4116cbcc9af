import { TrailnoteError } from "@trailnote/core";
import * as v from "valibot";
import type { Dialect } from "./dialect.js";
import type { Reply } from "./retry-delay.js";
import type { Token } from "./token.js";

export interface Answer extends Reply {
  /** Throws unless the response is a success. */
  check(): void;
  /** Returns the validated body of a successful response, and throws for any other response. */
  read<Schema extends v.GenericSchema>(schema: Schema): v.InferOutput<Schema>;
}

const anything = v.optional(v.unknown());
const errorSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ message: anything, error: anything, error_description: anything, errors: anything }),
);

export const redact = (text: string, { value }: Token): string =>
  text.replaceAll(value, "***").replaceAll(encodeURIComponent(value), "***");

/** Describes a response by its status and the reason that the server gave. */
export function describe({ status, text }: Reply, token: Token): string {
  const parsed = v.safeParse(errorSchema, text);
  const details = parsed.success ? Object.values(parsed.output).filter(Boolean) : [];
  const reason = details.map((part) => (typeof part === "string" ? part : JSON.stringify(part))).join(" ");
  // Redact before truncating, because truncating first could leave half of a token.
  return `status ${status}${reason && `: ${redact(reason, token).replace(/\s+/g, " ").slice(0, 500)}`}`;
}

/** `status` is the effective status of the reply. `request` is the HTTP method and URL, for error messages. */
export function answerOf(reply: Reply, status: number, request: string, dialect: Dialect, token: Token): Answer {
  const forgeError = (problem: string, remedy: string): TrailnoteError =>
    new TrailnoteError("forge-refused", redact(`${request} got ${problem}`, token), remedy);
  function check(): void {
    if (status < 300) return;
    const needs = `${token.variable} needs ${dialect.permission(request)}.`;
    const remedies: Record<number, string> = {
      401: `Check that ${token.variable} is a token for this host, and that it has not expired.`,
      403: needs,
      404: `Check the remote's URL and --api-url. ${needs}`,
    };
    throw forgeError(
      describe(reply, token),
      remedies[status] ?? "Fix the problem that the server reports, and run the command again.",
    );
  }
  function read<Schema extends v.GenericSchema>(schema: Schema): v.InferOutput<Schema> {
    check();
    const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), reply.text);
    if (parsed.success) return parsed.output;
    const remedy = "Check --forge and --api-url, and any proxy that asks for a login.";
    throw forgeError(`an answer that is not from the API of ${dialect.title}`, remedy);
  }
  return { ...reply, status, check, read };
}
