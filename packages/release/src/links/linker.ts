import {
  type Forge,
  type ForgeLinks,
  type LinkPatterns,
  messageOf,
  type ReferenceFact,
  TrailnoteError,
} from "@trailnote/core";
import { oneLine } from "../messages/clean-text.js";
import type { Reference, Repository } from "../plan.js";
import { type ForgeName, type Forges, forgesOf } from "./forges.js";
import { findRemote, type Remote } from "./remote.js";

export interface LinkOptions<Name extends string = ForgeName> extends LinkPatterns {
  /** The repository's URL, which overrides the remote's. */
  readonly url?: string;
  /** The forge, for a host whose name does not identify it. */
  readonly forge?: Name;
  /**
   * Maps a regular expression that matches a whole reference to a URL. In the URL, `{id}` is the first group, or the
   * whole reference if there is no group.
   */
  readonly references?: Readonly<Record<string, string>>;
}

export interface Linker {
  readonly repository: Repository | null;
  reference(fact: ReferenceFact): Reference;
  /** Like `reference`, for a `#4` that is known to be a pull request. */
  request(text: string): Reference;
  /** Returns the URL of a comparison. Pass `commit` if `to` is not a tag. */
  compare(from: string, to: string, commit?: string): string | null;
  /** Returns the URL of one of the forge's pages, with these values filled into its pattern. */
  page(kind: keyof ForgeLinks, values: Readonly<Record<string, string>>): string | null;
  /** Returns the account that one of the forge's no-reply addresses belongs to. */
  accountIn(email: string): { readonly handle: string; readonly url: string | null } | undefined;
}

/** Finds the repository's web page, using only the forges that are known without plugins. */
export function locateRemote(remoteUrl: string | null, options: LinkOptions = {}): Remote | null {
  return findRemote(remoteUrl, options, forgesOf([])) as Remote | null;
}

const NUMBERED = /^([\w./-]*)([#!])(\d+)$/;
const encode = (text: string): string => encodeURIComponent(text).replace(/%2F|%40/g, decodeURIComponent);

const linksOf = ({ links }: Forge, page: URL): ForgeLinks | undefined =>
  typeof links === "function" ? links(page) : links;

export function createLinker(remoteUrl: string | null, options: LinkOptions<string>, forges: Forges): Linker {
  const remote = findRemote(remoteUrl, options, forges);
  const home = remote ? new URL(remote.url) : undefined;
  const forge = forges.get(remote?.forge ?? "");
  const patterns: ForgeLinks = { ...(forge && home && linksOf(forge, home)) };
  const custom = Object.entries(options.references ?? {}).map(([source, url]) => ({
    pattern: wholeMatch(source),
    url,
  }));

  function expand(kind: keyof ForgeLinks, values: Readonly<Record<string, string>>, url = remote?.url): string | null {
    const pattern = (options as ForgeLinks)[kind] ?? patterns[kind];
    if (pattern === undefined || (url === undefined && pattern.includes("{url}"))) return null;
    return pattern.replace(/\{(\w+)\}/g, (whole, name: string) => {
      if (Object.hasOwn(values, name)) return encode(values[name] as string);
      if (name === "project") return url?.replace(/\/_git\/[^/]+$/, "") ?? whole;
      return (name === "url" ? url : name === "origin" ? home?.origin : undefined) ?? whole;
    });
  }

  function urlOf(text: string, isRequest: boolean): string | null {
    for (const { pattern, url } of custom) {
      const match = pattern.exec(text);
      if (match) return url.replaceAll("{id}", encode(match[1] ?? text));
    }
    if (/^[\da-f]{7,64}$/.test(text)) return expand("commit", { id: text });
    const prefix = forge?.issuePrefix;
    const numbered = prefix && text.toUpperCase().startsWith(prefix) ? `#${text.slice(prefix.length)}` : text;
    const [, project, sign, id] = NUMBERED.exec(numbered) ?? [];
    if (id === undefined) return null;
    const kind = isRequest || sign === "!" ? "request" : "issue";
    if (!project) return expand(kind, { id });
    if (!home || forge?.hasCrossReferences === false) return null;
    const other = `${home.origin}/${project}`;
    return expand(kind, { id }, forge?.pageOf?.(new URL(other)) || other);
  }

  function link({ text: written, url }: ReferenceFact, isRequest: boolean): Reference {
    const text = oneLine(written);
    const self = webUrl(text);
    return { text: self ?? text, url: url ? webUrl(url) : (self ?? urlOf(text, isRequest)) };
  }

  function accountIn(email: string): ReturnType<Linker["accountIn"]> {
    // Use only the repository's forge if it is known, because the same handle may belong to someone else on another
    // forge.
    for (const one of forge ? [forge] : forges.values()) {
      const { handle, host = "" } = one.noReply?.exec(email)?.groups ?? {};
      if (!handle) continue;
      if (host.toLowerCase() === home?.hostname) return { handle, url: expand("profile", { id: handle }) };
      if (host.toLowerCase() === one.home) return { handle, url: `https://${one.home}/${handle}` };
    }
    return undefined;
  }

  const commitUrl = expand("commit", {});
  return {
    repository: remote || commitUrl ? { url: remote?.url ?? null, commitUrl } : null,
    reference: (fact) => link(fact, fact.isRequest === true),
    request(text) {
      const { url } = link({ text }, true);
      // A merge commit's message may contain the merge request's full URL, or its project's full path.
      const number = /(?:\/merge_requests\/|!)(\d+)$/.exec(text)?.[1];
      return { text: number ? `!${number}` : text, url };
    },
    compare: (from, to, commit) =>
      (commit !== undefined && options.compare === undefined
        ? expand("compareToCommit", { from, to: commit })
        : null) ?? expand("compare", { from, to }),
    page: expand,
    accountIn,
  };
}

/** Returns an HTTP or HTTPS URL without its credentials, or null for any other text. */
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
