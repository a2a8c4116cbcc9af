import { findTrailers, type Signature, tagMessage } from "@trailnote/core";
import type { Change } from "../classify/change.js";
import type { CommitRecord } from "../commit-record.js";
import { cleanText, oneLine } from "../messages/clean-text.js";
import { RELEASED, TAGGED } from "../messages/own-keys.js";
import { pullRequestsOf } from "../messages/reverts.js";
import type { HistorySource } from "../options.js";
import { type Credit, groupAliases, isContribution } from "../people/tally.js";
import type { Entry, Person, Release } from "../plan.js";
import type { PlanSettings } from "../settings.js";
import type { ReleaseTag } from "../tags/release-tags.js";
import { timeOf } from "./time-of.js";

// Only templates read these fields, so they are not computed for other plans.

export function withCommitData(
  settings: PlanSettings,
  release: Release,
  changes: readonly Change[],
  credits: readonly Credit[],
): Release {
  const recordsById = new Map(changes.map(({ record }) => [record.commit.id, record]));
  const authors = authorsByCommit(release.people, credits);

  function dataOf(commits: readonly string[]): Partial<Entry> {
    const sources = commits.toReversed().flatMap((id) => recordsById.get(id) ?? []);
    const oldest = sources[0]?.commit;
    const request = sources.map(pullRequestIn).find(Boolean);
    return {
      subject: oldest?.subject ?? "",
      body: oldest ? bodyOf(oldest.message, oldest.subject, settings) : "",
      trailers: sources.flatMap(({ commit }) => commit.trailers.map(({ key, value }) => ({ key, value }))),
      authors: [...new Set(sources.flatMap(({ commit }) => authors.get(commit.id) ?? []))],
      request: request ? settings.linker.request(request) : null,
    };
  }
  // A commit with many notes has many entries and many trailers, so the data is computed once for all those entries.
  const known = new Map<string, Partial<Entry>>();
  function described(entry: Entry): Entry {
    const key = entry.commits.join();
    const data = known.get(key) ?? dataOf(entry.commits);
    known.set(key, data);
    return { ...entry, ...data };
  }
  const sections = release.sections.map((section) => ({ ...section, entries: section.entries.map(described) }));
  return { ...release, sections };
}

function pullRequestIn({ commit, pullRequest, statements }: CommitRecord): string | undefined {
  const stated = statements.flatMap(({ facts }) => facts.references ?? []).find(({ isRequest }) => isRequest);
  return stated?.text ?? pullRequest ?? pullRequestsOf(commit.message)[0];
}

function authorsByCommit(people: readonly Person[], credits: readonly Credit[]): Map<string, Person[]> {
  const byName = new Map(people.map((person) => [person.name, person]));
  const groupOf = groupAliases([...new Set(credits.map(({ alias }) => alias))]);
  const authors = new Map<string, Person[]>();
  for (const { alias, role, commit } of credits) {
    if (!isContribution(role)) continue;
    const [person] = (groupOf.get(alias) ?? []).flatMap(({ name }) => byName.get(name) ?? []);
    if (person && !authors.get(commit)?.push(person)) authors.set(commit, [person]);
  }
  return authors;
}

function bodyOf(message: string, subject: string, { plugins, options }: PlanSettings): string {
  const trailers = findTrailers(message, plugins.keys, { strict: options.strictTrailers });
  const between = trailers.map(({ start }, at) => message.slice(trailers[at - 1]?.end ?? 0, start));
  const prose = between.join("") + message.slice(trailers.at(-1)?.end ?? 0);
  // GitHub draws this rule above the trailers that it adds to a squash.
  const [, ...paragraphs] = prose
    .trim()
    .replace(/\n+-{9}$/, "")
    .split(/\n(?:[ \t]*\n)+/);
  // In a forge's merge commit, the pull request's title is the first paragraph of the body.
  return (paragraphs[0] === subject ? paragraphs.slice(1) : paragraphs).join("\n\n");
}

/** Adds the tag's message and tagger to a release. If there is no tag, `tip` is the release's newest commit. */
export async function withTagData(
  history: HistorySource,
  release: Release,
  tip: string,
  tag?: ReleaseTag,
): Promise<Release> {
  const commit = await history.commit(tip);
  const annotated = tag && tag.id !== tag.commit ? await history.tag(tag.id) : undefined;
  const [title, ...rest] = cleanText(tagMessage(annotated?.message ?? "").unsigned).split("\n");
  const isTitled = title?.trim() === tag?.name;
  // A tag that `release` created contains the generated notes, which are not a message from a person.
  const messages = `${commit.message}\n${annotated?.message}`;
  const holdsNotes = isTitled && [RELEASED, TAGGED].some((key) => messages.includes(`\n${key}: ${tag?.name}`));
  const message = holdsNotes ? "" : (isTitled ? rest : [title, ...rest]).join("\n").trim();
  const tagger = annotated?.tagger?.timestamp ? annotated.tagger : commit.committer;
  return { ...release, message: message || null, tagger: taggerData(tagger) };
}

export function taggerData({ name, email, ...moment }: Signature): Release["tagger"] {
  return { name: oneLine(name), email: oneLine(email), time: timeOf(moment) };
}
