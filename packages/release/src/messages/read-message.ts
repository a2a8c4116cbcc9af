import {
  type Commit,
  type FoundTrailer,
  findTrailers,
  type PluginCommit,
  type PluginTrailer,
  subjectOf,
} from "@trailnote/core";
import { askPlugins, type Statement } from "./ask-plugins.js";
import { cleanText } from "./clean-text.js";
import { amendedSubject } from "./fixups.js";
import { mergedRequest } from "./forge-subjects.js";
import { squashLog } from "./squash-log.js";
import { type SquashPart, squashParts } from "./squash-parts.js";
import type { Vocabulary } from "./vocabulary.js";

/** A commit with all that the plugins say of it. */
export interface ParsedCommit {
  readonly commit: PluginCommit;
  /** The merge or pull request that the subject names. */
  readonly request: string | undefined;
  /** Its trailers come from several commits, which a forge has listed as `* subject`. */
  readonly isSquash: boolean;
  /** The commits that it lists so. A merge lists its branch in the same way, and is seldom asked. */
  parts(): readonly SquashPart[];
  readonly statements: readonly Statement[];
}

/** A forge puts the request's title where trailers go, and `changelog: mend a typo` is none. A list may be one. */
const AREA_TITLE = /^[a-z]+: [^\s,]+ [^\s#]/;

const noParts = (): SquashPart[] => [];
const forPlugins = ({ key, value, qualifier }: FoundTrailer): PluginTrailer => ({ key, value, qualifier });

export function trailersOf(message: string, { keys }: Vocabulary, strict: boolean): PluginTrailer[] {
  return findTrailers(message, keys, { strict }).map(forPlugins);
}

/** `correct` may replace the message's own trailers. */
export function readMessage(...given: Parameters<typeof parseMessage>): ParsedCommit {
  const { commit, request, isSquash, parts } = parseMessage(...given);
  return { commit, request, isSquash, parts, statements: askPlugins(commit, given[1]) };
}

/** The same, before any plugin is asked. */
export function parseMessage(
  { id, parents, author, committer, message: raw }: Omit<Commit, "tree" | "header">,
  vocabulary: Vocabulary,
  strict: boolean,
  correct: (trailers: PluginTrailer[]) => PluginTrailer[] = (trailers) => trailers,
): Omit<ParsedCommit, "statements"> {
  const message = cleanText(raw);
  const written = subjectOf(message).trim();
  const request = mergedRequest(written, message);
  const log = squashLog(message);
  const read = log && !strict ? log.message : message;
  const all = findTrailers(read, vocabulary.keys, { strict });
  const title = request?.reference && request.title;
  const found = title && AREA_TITLE.test(title) ? all.filter(({ start }) => !read.startsWith(title, start)) : all;
  const isSquash = found.length > 1 && read.slice(found[0]?.start, found.at(-1)?.start).includes("\n* ");
  const own = found.map(forPlugins);
  const parts = read.includes("\n* ") ? () => squashParts(read, found, own) : noParts;
  const trailers = correct(own);
  const commit: PluginCommit = {
    id,
    parents,
    author,
    committer,
    subject: request?.title ?? log?.title ?? amendedSubject(message) ?? written,
    message,
    trailers,
  };
  if (!vocabulary.isTrusted)
    for (const part of [commit, parents, author, committer, trailers, ...trailers]) Object.freeze(part);
  return { commit, request: request?.reference, isSquash, parts };
}
