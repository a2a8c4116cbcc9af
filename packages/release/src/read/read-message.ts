import {
  type Commit,
  type FoundTrailer,
  findTrailers,
  type PluginCommit,
  type PluginTrailer,
  subjectOf,
} from "@trailnote/core";
import type { ReadMessage } from "../commit-record.js";
import { pickedIds } from "../messages/cherry-picks.js";
import { cleanText } from "../messages/clean-text.js";
import { amendedSubject, fixupTarget } from "../messages/fixups.js";
import { mergedPullRequest } from "../messages/forge-subjects.js";
import { revertedBy } from "../messages/reverts.js";
import { squashLog } from "../messages/squash-log.js";
import { type SquashPart, squashParts } from "../messages/squash-parts.js";
import type { PluginRegistry } from "../plugins/registry.js";
import { askAboutCommit } from "../plugins/statements.js";

export interface ReadOptions {
  /** Read only the trailers that git sees. */
  readonly strict?: boolean | undefined;
  /** Gives the trailers to use in place of the message's own. */
  readonly correct?: ((written: PluginTrailer[], id: string) => PluginTrailer[]) | undefined;
}

type Message = Omit<Commit, "tree" | "header">;

/** Parses one message, and asks the plugins about it. */
export function readMessage(stored: Message, plugins: PluginRegistry, options: ReadOptions = {}): ReadMessage {
  const { commit, pullRequest, isSquash, parts } = parseMessage(stored, plugins, options);
  const { message } = commit;
  return {
    commit,
    statements: askAboutCommit(commit, plugins),
    pullRequest,
    isSquash,
    parts,
    reverts: revertedBy(message),
    picks: pickedIds(message),
    fixup: fixupTarget(message),
  };
}

/** Reads only what a message says about other commits. That is all that matters of a commit outside the chosen paths. */
export function skimMessage({ id, parents, author, committer, message: stored }: Message): ReadMessage {
  const message = cleanText(stored);
  return {
    commit: { id, parents, author, committer, subject: "", message, trailers: [] },
    statements: [],
    pullRequest: undefined,
    isSquash: false,
    parts: noParts,
    reverts: revertedBy(message),
    picks: pickedIds(message),
    fixup: undefined,
  };
}

/** A forge puts a pull request's title where trailers go, but a title such as `changelog: fix a typo` is not one. */
const AREA_TITLE = /^[a-z]+: [^\s,]+ [^\s#]/;

/** Finds a message's subject and trailers, without asking the plugins what they mean. */
export function parseMessage(
  { id, parents, author, committer, message: stored }: Message,
  { keys, known }: PluginRegistry,
  { strict = false, correct }: ReadOptions,
): Pick<ReadMessage, "commit" | "pullRequest" | "isSquash" | "parts"> {
  const message = cleanText(stored);
  const writtenSubject = subjectOf(message).trim();
  const merged = mergedPullRequest(writtenSubject, message);
  const log = squashLog(message);
  const subject = merged?.title ?? log?.title ?? amendedSubject(message) ?? writtenSubject;

  const text = log && !strict ? log.message : message;
  const all = findTrailers(text, keys, { strict });
  const title = merged?.reference && merged.title;
  const found = title && AREA_TITLE.test(title) ? all.filter(({ start }) => !text.startsWith(title, start)) : all;
  const written = found.map(forPlugins);
  const trailers = correct ? correct(written, id) : written;

  const hasList = text.includes("\n* ");
  const isSquash = hasList && text.slice(found[0]?.start ?? 0, found.at(-1)?.start ?? 0).includes("\n* ");
  const parts = hasList ? () => squashParts(text, found, written) : noParts;
  const commit: PluginCommit = { id, parents, author, committer, subject, message, trailers };
  if (known !== "trusted") {
    for (const part of [commit, parents, author, committer, trailers, ...trailers]) Object.freeze(part);
  }
  return { commit, pullRequest: merged?.reference, isSquash, parts };
}

/** The trailers in any text that is read as a message is, such as a git note or a pull request's description. */
export function trailersIn(text: string, { keys }: PluginRegistry, strict = false): PluginTrailer[] {
  return findTrailers(cleanText(text), keys, { strict }).map(forPlugins);
}

const noParts = (): SquashPart[] => [];
const forPlugins = ({ key, value, qualifier, markdown }: FoundTrailer): PluginTrailer =>
  markdown === undefined ? { key, value, qualifier } : { key, value, qualifier, markdown };
