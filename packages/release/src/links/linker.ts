import { messageOf, type ReferenceFact, TrailnoteError } from "@trailnote/core";
import type { Reference, Repository } from "../plan.js";
import { oneLine } from "../reading/clean-text.js";
import { FORGES, type ForgeName, type LinkPatterns } from "./forges.js";
import { parseRemote, type Remote } from "./remote.js";

export interface LinkOptions extends LinkPatterns {
  /** The repository's URL, in place of the remote's. */
  readonly url?: string;
  /** For a host whose name does not tell. */
  readonly forge?: ForgeName;
  /** From a regular expression for a whole reference to its URL, in which `{id}` is the first group or else all of it. */
  readonly references?: Readonly<Record<string, string>>;
}

export interface Linker {
  readonly repository: Repository | null;
  reference(fact: ReferenceFact): Reference;
  /** As `reference`, where a `#4` is known to be a pull request. */
  request(text: string): Reference;
  compare(from: string, to: string): string | null;
}

/** Where the repository is on the web, by configuration or else by its remote. */
export function locateRemote(remoteUrl: string | null, { url, forge }: LinkOptions = {}): Remote | null {
  const remote = parseRemote(url ?? remoteUrl ?? "");
  return remote && { url: remote.url, forge: forge ?? remote.forge };
}

const NUMBERED = /^([\w./-]*)([#!])(\d+)$/;
const encode = (text: string): string => encodeURIComponent(text).replace(/%2F|%40/g, decodeURIComponent);

export function createLinker(remoteUrl: string | null, options: LinkOptions = {}): Linker {
  const remote = locateRemote(remoteUrl, options);
  const forge = remote?.forge ? FORGES[remote.forge] : undefined;
  const custom = Object.entries(options.references ?? {}).map(([source, url]) => ({
    pattern: wholeMatch(source),
    url,
  }));

  function expand(kind: keyof LinkPatterns, values: Record<string, string>, url = remote?.url): string | null {
    const pattern = options[kind] ?? forge?.[kind];
    if (pattern === undefined || (url === undefined && pattern.includes("{url}"))) return null;
    const all: Record<string, string | undefined> = { ...values, url, project: url?.replace(/\/_git\/[^/]+$/, "") };
    return pattern.replace(/\{(\w+)\}/g, (whole, name: string) => all[name] ?? whole);
  }

  function urlOf(text: string, isRequest: boolean): string | null {
    for (const { pattern, url } of custom) {
      const match = pattern.exec(text);
      if (match) return url.replaceAll("{id}", encode(match[1] ?? text));
    }
    if (/^[\da-f]{7,64}$/.test(text)) return expand("commit", { id: text });
    const [, project, sign, id] = NUMBERED.exec(text) ?? [];
    if (id === undefined) return null;
    const kind = isRequest || sign === "!" ? "request" : "issue";
    if (!project) return expand(kind, { id });
    return remote && remote.forge !== "azure" ? expand(kind, { id }, `${new URL(remote.url).origin}/${project}`) : null;
  }

  function link({ text: written, url }: ReferenceFact, isRequest: boolean): Reference {
    const text = oneLine(written);
    const self = webUrl(text);
    return { text: self ?? text, url: url ? webUrl(url) : (self ?? urlOf(text, isRequest)) };
  }

  const commitUrl = expand("commit", {});
  return {
    repository: remote || commitUrl ? { url: remote?.url ?? null, commitUrl } : null,
    reference: (fact) => link(fact, false),
    request(text) {
      const { url } = link({ text }, true);
      // GitLab writes the request's whole address, or its project's whole path.
      const number = /(?:\/merge_requests\/|!)(\d+)$/.exec(text)?.[1];
      return { text: number ? `!${number}` : text, url };
    },
    compare: (from, to) => expand("compare", { from: encode(from), to: encode(to) }),
  };
}

/** An http or https URL without its credentials; null for anything else. */
function webUrl(text: string): string | null {
  return /^https?:\/\/\S+$/i.test(text) ? oneLine(text).replace(/^(\w+:\/\/)[^/?#]*@/, "$1") : null;
}

function wholeMatch(source: string): RegExp {
  try {
    return new RegExp(`^(?:${source})$`);
  } catch (cause) {
    const message = `links.references has a bad pattern "${source}": ${messageOf(cause)}`;
    throw new TrailnoteError("bad-config", message, "Write a JavaScript regular expression.", { cause });
  }
}
