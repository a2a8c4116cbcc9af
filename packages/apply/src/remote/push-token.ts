import type { ForgeFlags, Project } from "@trailnote/project";
import { gitCredentials } from "./push-forge.js";

export interface PushToken {
  /** The environment variables that make git send the token. */
  readonly env: NodeJS.ProcessEnv;
  redact(text: string): string;
}

/**
 * Returns the forge's token for a push to this address, if there is one for its host. The token is sent in a header
 * that is configured through the environment, so it does not appear in the process list and no credential helper stores
 * it.
 */
export async function pushToken(
  project: Project,
  flags: ForgeFlags,
  env: NodeJS.ProcessEnv,
  address: string,
): Promise<PushToken | undefined> {
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) return undefined;
  const url = new URL(address);
  url.username = url.password = "";
  const credentials = await gitCredentials(project, flags, url);
  if (!credentials) return undefined;

  const encoded = Buffer.from(`${credentials.username}:${credentials.password}`).toString("base64");
  const settings = [
    // An empty value clears the existing headers, such as the one that a CI checkout step sets.
    [`http.${url.href}.extraHeader`, ""],
    [`http.${url.href}.extraHeader`, `Authorization: Basic ${encoded}`],
    // Git would forward the header to the target of a redirect.
    [`http.${url.href}.followRedirects`, "false"],
  ];
  const first = Number(env.GIT_CONFIG_COUNT || 0);
  const variables = settings.flatMap(([key, value], at) => [
    [`GIT_CONFIG_KEY_${first + at}`, key],
    [`GIT_CONFIG_VALUE_${first + at}`, value],
  ]);
  return {
    env: { ...Object.fromEntries(variables), GIT_CONFIG_COUNT: String(first + settings.length) },
    redact: (text) => text.replaceAll(credentials.password, "***").replaceAll(encoded, "***"),
  };
}
