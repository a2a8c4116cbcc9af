import { type Commit, findTrailers, type PluginCommit, type PluginTrailer, subjectOf } from "@trailnote/core";
import { askPlugins, type Statement } from "./ask-plugins.js";
import { cleanText } from "./clean-text.js";
import { mergedRequest } from "./forge-subjects.js";
import type { Vocabulary } from "./vocabulary.js";

/** A commit with all that the plugins say of it. */
export interface Reading {
  readonly commit: PluginCommit;
  /** The merge or pull request that the subject names. */
  readonly request: string | undefined;
  readonly statements: readonly Statement[];
}

export function trailersOf(message: string, { keys }: Vocabulary, strict: boolean): PluginTrailer[] {
  return findTrailers(message, keys, { strict }).map(({ key, value, qualifier }) =>
    Object.freeze({ key, value, qualifier }),
  );
}

/** `correct` may replace the message's own trailers. */
export function readMessage(
  { id, parents, author, committer, message: raw }: Omit<Commit, "tree" | "header">,
  vocabulary: Vocabulary,
  strict: boolean,
  correct: (trailers: PluginTrailer[]) => PluginTrailer[] = (trailers) => trailers,
): Reading {
  const message = cleanText(raw);
  const written = subjectOf(message).trim();
  const request = mergedRequest(written, message);
  const commit: PluginCommit = Object.freeze({
    id,
    parents: Object.freeze(parents),
    author: Object.freeze(author),
    committer: Object.freeze(committer),
    subject: request?.title ?? written,
    message,
    trailers: Object.freeze(correct(trailersOf(message, vocabulary, strict))),
  });
  return { commit, request: request?.reference, statements: askPlugins(commit, vocabulary) };
}
