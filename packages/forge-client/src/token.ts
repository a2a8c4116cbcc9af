import { type Environment, TrailnoteError } from "@trailnote/core";
import { type ApiAddress, hostnameOf, isLoopback } from "./address.js";
import type { Dialect, TokenSource } from "./dialect.js";

export interface Token {
  readonly variable: string;
  readonly value: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly gitUser: string;
}

/**
 * Returns the first token in the environment that is meant for the page's host. No error message includes a token's
 * value.
 */
export function findToken(
  dialect: Dialect,
  page: URL,
  { api, namedBy }: Pick<ApiAddress, "api" | "namedBy">,
  env: Environment,
): Token {
  const confirm = "To send the token there anyway, pass the address with --api-url.";
  if (namedBy === "work-tree") {
    const message = `links.url or --forge names ${page.host}, which is not the host of git's remote, so it gets no token`;
    throw new TrailnoteError("no-token", message, confirm);
  }
  if (namedBy === "remote" && api.protocol === "http:" && !isLoopback(api.hostname)) {
    throw new TrailnoteError("no-token", `${api.origin} is plain HTTP, where others could read the token`, confirm);
  }

  function isFor({ server, hosts, isCiOnly }: TokenSource): boolean {
    const named = server && env[server];
    return named ? hostnameOf(named) === page.hostname : !isCiOnly && (hosts?.(page.hostname) ?? true);
  }
  const sources = dialect.tokens.filter(({ never }) => !never?.(page.hostname));
  const present = sources.flatMap((source) =>
    source.variables.flatMap((variable) => {
      const value = env[variable]?.trim();
      return value ? [{ source, variable, value }] : [];
    }),
  );
  // An address that the user specified may receive any of this forge's tokens, except one that is tied to a particular
  // server.
  const isUsableAnywhere = ({ server, isCiOnly }: TokenSource): boolean => !isCiOnly && !(server && env[server]);
  const found =
    present.find(({ source }) => isFor(source)) ??
    present.find(({ source }) => namedBy === "user" && isUsableAnywhere(source));

  if (!found) {
    const suggested = sources.filter(({ isInternal }) => !isInternal);
    const usual = (suggested.find(isFor) ?? suggested[0])?.variables.join(" or ");
    const others = present.map(({ variable }) => `; ${variable} is for another host`).join("");
    const remedy = `Set ${usual}. To publish, and not only read, the token needs ${dialect.permission("/releases")}.`;
    throw new TrailnoteError("no-token", `there is no token for ${page.host}${others}`, remedy);
  }
  const { source, variable, value } = found;
  if (!/^[\x21-\x7e]+$/.test(value)) {
    throw new TrailnoteError(
      "bad-token",
      `${variable} contains a space or another character that no token has`,
      "Set the variable again, to the token alone.",
    );
  }
  const headers = source.header ? { [source.header]: value } : dialect.headers(value);
  return { variable, value, headers, gitUser: source.gitUser ?? dialect.gitUser };
}
