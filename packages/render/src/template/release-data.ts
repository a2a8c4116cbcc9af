import type { CreditList, Entry, Person, Reference, Release, Repository, Section } from "@trailnote/core";
import { parseVersion } from "@trailnote/core";
import { isSafeUrl } from "../inline/note.js";
import { multilineTexts } from "../inline/note-blocks.js";
import type { Markup } from "../markup.js";
import { label } from "../tree/entry.js";
import { belowReleaseHeading, writtenMarkdown } from "../written/written-markdown.js";
import { creditsToAdd, sectionsWithWrittenNotes } from "../written/written-sections.js";
import { type Kind, Text } from "./text.js";

const safe = (url: string | null | undefined): string | null => (url && isSafeUrl(url) ? url : null);

/** A field that the plan lacks stays undefined, so that a template that reads it gets an error. */
const typed = (text: string | null | undefined, kind: Kind): Text | null | undefined =>
  typeof text === "string" ? new Text(text, kind) : text;

const noteText = (text: string): Text => new Text(text, text.includes("\n") ? "multiline" : "note");

const defined = <Fields extends object>(fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;

const personData = (person: Person) => ({ handle: null, firstTime: null, ...person, url: safe(person.url) });

/** A commit's entries share its lists, and a commit can have thousands of entries and of trailers. */
function onceForList<Item, Data>(
  dataOf: (list: readonly Item[]) => Data[],
): (list: readonly Item[] | undefined) => Data[] | undefined {
  const known = new WeakMap<readonly Item[], Data[]>();
  return (list) => {
    if (list && !known.has(list)) known.set(list, dataOf(list));
    return list && known.get(list);
  };
}

type Trailers = Readonly<NonNullable<Entry["trailers"]>>;

/** A bug's number in the forms that Debian accepts (`#123`, `Bug#123`, `123`), or its address in Debian's tracker. */
const BUG_NUMBER = /^(?:(?:bug)?#?|https?:\/\/bugs\.debian\.org\/(?:cgi-bin\/bugreport\.cgi\?bug=)?)(\d+)\.?$/i;

/** The bugs that `Closes` trailers name, each as `#123`. */
function closedBugs(trailers: Trailers): string[] {
  const words = trailers.flatMap(({ key, value }) => (key.toLowerCase() === "closes" ? value.split(/[\s,]+/) : []));
  return [...new Set(words.filter((word) => BUG_NUMBER.test(word)).map((word) => word.replace(BUG_NUMBER, "#$1")))];
}

const sharedLists = () => ({
  authors: onceForList((people: readonly Person[]) => people.map(personData)),
  trailers: onceForList((trailers: Trailers) =>
    trailers.map(({ key, value }) => ({ key, value: new Text(value, "subject") })),
  ),
  closes: onceForList(closedBugs),
});

function entryData(
  entry: Entry,
  { id, title }: Section,
  repository: Repository | null,
  lists: ReturnType<typeof sharedLists>,
) {
  const linked = (one: Reference) => ({ ...one, label: label(one, repository), url: safe(one.url) });
  const urlOf = (commit: string): string | null => safe(repository?.commitUrl?.replaceAll("{id}", commit));
  const references = entry.references.map(linked);
  const commits = entry.commits.map((commit) => ({ text: commit, label: commit.slice(0, 7), url: urlOf(commit) }));
  const multiline = multilineTexts(entry);
  return defined({
    guessed: false,
    alsoIn: null,
    ...entry,
    text: entry.kind === "subject" ? new Text(entry.text, "subject") : noteText(multiline.text ?? entry.text),
    details: entry.details.map((detail, at) => noteText(multiline.details[at] ?? detail)),
    subject: typed(entry.subject, "subject"),
    body: typed(entry.body, "subject"),
    trailers: lists.trailers(entry.trailers),
    closes: lists.closes(entry.trailers) ?? [],
    authors: lists.authors(entry.authors),
    request: entry.request && linked(entry.request),
    references,
    commit: commits.at(-1) ?? null,
    links: [...references, ...commits],
    section: { id, title },
  });
}

/**
 * Returns the release as in the JSON output, with every optional field present, plus values that templates would
 * otherwise have to compute.
 */
export function releaseData(release: Release, repository: Repository | null, markup: Markup): object {
  const lists = sharedLists();
  const sections = sectionsWithWrittenNotes(release).map((section) => ({
    collapsed: false,
    ...section,
    entries: section.entries.map((entry) => entryData(entry, section, repository, lists)),
  }));
  const ages = new Map(release.commits.map((id, age) => [id, age]));
  const ageOf = (entry: Pick<Entry, "commits"> | null): number => ages.get(entry?.commits.at(-1) ?? "") ?? -1;
  const entries = sections.flatMap((section) => section.entries).sort((a, b) => ageOf(a) - ageOf(b));
  const oldestWith = new Map(entries.map((entry) => [entry.authors, entry]));
  const oldestBy = new Map(
    [...oldestWith].flatMap(([authors = [], entry]) => authors.map(({ name }) => [name, entry])),
  );
  const people = release.people.map(personData);
  const newContributors = people
    .filter(({ firstTime }) => firstTime)
    .map((person) => ({ ...person, entry: oldestBy.get(person.name) ?? null }))
    .sort((a, b) => ageOf(a.entry) - ageOf(b.entry));
  return defined({
    ...release,
    url: safe(release.url),
    stable: parseVersion(release.version ?? "")?.stable ?? release.version,
    message: typed(release.message, "note"),
    written: writtenData(release, markup),
    sections,
    entries,
    people,
    newContributors,
    counts: {
      commits: release.commits.length,
      entries: entries.length,
      people: people.length,
      newContributors: newContributors.length,
    },
  });
}

/** The written notes in the template's own markup where that is possible, and otherwise as text to be escaped. */
function writtenData({ written }: Release, markup: Markup): object | null {
  if (!written) return null;
  if (markup === "markdown")
    return { markup, text: new Text(belowReleaseHeading(writtenMarkdown(written)), "written") };
  const text = [written.text.trimEnd(), written.definitions].filter(Boolean).join("\n\n");
  return { markup: written.markup, text: new Text(text, markup === written.markup ? "written" : "literal") };
}

/** Returns the plan's credit lists, each with the people who belong in it. */
export function creditsData(credits: readonly CreditList[], release: Release): object[] {
  const { people } = release;
  return creditsToAdd(credits, release).map((list) => ({
    ...list,
    people: people.filter(({ roles }) => roles.some((role) => list.roles.includes(role))).map(personData),
  }));
}
