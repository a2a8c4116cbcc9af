import type { Forge, ForgeLinks, Plugin } from "@trailnote/core";
import { offersIn, runPluginCode } from "@trailnote/core/internal";
import { KNOWN_FORGES } from "@trailnote/forge-links";

export type { ForgeName } from "@trailnote/forge-links";

export type Forges = ReadonlyMap<string, Forge>;

/**
 * Returns the forges by name. A later plugin's forge replaces an earlier one with the same name. If no plugin declares
 * a forge, the known forges are used.
 */
export function forgesOf(plugins: readonly Plugin[]): Forges {
  const declared = offersIn(plugins, "forges").map(
    ({ plugin, name, value }) => [name, withErrorHandling(plugin, name, value)] as const,
  );
  return new Map(declared.length > 0 ? declared : Object.entries(KNOWN_FORGES));
}

/** Wraps a forge so that an exception or an invalid result becomes an error that names its plugin. */
function withErrorHandling(plugin: string, name: string, forge: Forge): Forge {
  const guarded = <Answer>(question: () => Answer): Answer => runPluginCode(plugin, `in the forge ${name}`, question);
  return guarded(() => {
    const { links, host, noReply, pageOf, ciServer } = forge;
    if (host && typeof host.test !== "function") throw new Error("host must be a regular expression, or have a test");
    if (noReply && typeof noReply.exec !== "function") throw new Error("noReply must be a regular expression");
    const own: Partial<Forge> = {
      links: (page) => guarded(() => patternsIn(typeof links === "function" ? links(page) : links)),
      ...(host && { host: { test: (hostname) => guarded(() => host.test(hostname)) } }),
      ...(pageOf && { pageOf: (remote) => guarded(() => pageOf.call(forge, remote)) }),
      ...(ciServer && { ciServer: (env) => guarded(() => ciServer.call(forge, env)) }),
    };
    return Object.setPrototypeOf(own, forge);
  });
}

function patternsIn(links: ForgeLinks = {}): ForgeLinks {
  const isText = (pattern: unknown): boolean => pattern === undefined || typeof pattern === "string";
  if (typeof links !== "object" || !Object.values(links).every(isText)) throw new Error("each link must be a pattern");
  return links;
}
