import { type Commit, type PluginTrailer, splitTag } from "@trailnote/core";
import { forgesOf } from "./links/forges.js";
import { createLinker, type Linker } from "./links/linker.js";
import { CommitGraph } from "./membership/commit-graph.js";
import { createOwnership, type Ownership } from "./membership/ownership.js";
import { findPackages, type Package, tagFor } from "./membership/packages.js";
import { resolveSelection, type Selection } from "./membership/selection.js";
import { collectTrailers } from "./messages/collect.js";
import { Corrections } from "./messages/corrections.js";
import { type ParsedCommit, readMessage } from "./messages/read-message.js";
import { releasesMadeBy, type TagKnowledge } from "./messages/release-commits.js";
import { tagMarks } from "./messages/tag-marks.js";
import { type Vocabulary, vocabularyOf } from "./messages/vocabulary.js";
import type { HistorySource, PlanOptions } from "./options.js";
import { createAccounts } from "./people/accounts.js";
import { creditLists } from "./people/credit-lists.js";
import { createDirectory, type Directory } from "./people/directory.js";
import type { Plan, Release } from "./plan.js";
import { createSorter, type Sorter } from "./sorting/sorter.js";
import { findCurrentBranch, onBranch } from "./tags/current-branch.js";
import { openTags, type TagSource } from "./tags/tag-source.js";
import { withDependents } from "./versions/dependents.js";

/** What every stage of one planning run shares. */
export interface Planner {
  readonly history: HistorySource;
  readonly options: PlanOptions;
  readonly vocabulary: Vocabulary;
  readonly selection: Selection;
  readonly tagSource: TagSource;
  /** Every package, or the repository alone. */
  readonly packages: readonly Package[];
  /** The selected packages, and those that a release of them may pull in. */
  readonly involved: readonly Package[];
  readonly corrections: Corrections;
  readonly ownership: Ownership | null;
  readonly directory: Directory;
  readonly linker: Linker;
  /** Says each thing once. */
  warn(message: string): void;
  /** Call this once, before `read`, with all the commits that will be read. `collect` hooks get those in `covered`. */
  findCorrections(commits: CommitGraph | readonly Commit[], covered?: readonly Commit[]): Promise<void>;
  read(commit: Commit): ParsedCommit;
  readonly sort: Sorter;
  /** The tags that a release commit was made for; none for any other commit. */
  releasesMadeBy(parsed: ParsedCommit): string[];
  plan(releases: Release[]): Plan;
}

export async function createPlanner(history: HistorySource, options: PlanOptions): Promise<Planner> {
  const vocabulary = vocabularyOf(options);
  const sort = createSorter(history, vocabulary, options);
  const credits = creditLists(vocabulary.roles, options.credits);
  const tagSource = await openTags(history, options);
  const branch = await findCurrentBranch(history, options.revision);
  const packages = await onBranch(history, branch, await findPackages(tagSource, options));
  const involved = withDependents(packages, options.versioning === "fixed");
  const asked = await resolveSelection(history, packages, options.revision);
  const selection = options.fromStart ? { ...asked, range: { include: [asked.tip] } } : asked;
  const remoteUrl = options.links === false ? null : await history.remoteUrl();
  const linker = createLinker(remoteUrl, options.links || {}, forgesOf(options.plugins));
  const accounts = createAccounts(linker, options.linksProfiles);
  const strict = options.strictTrailers ?? false;
  const corrections = new Corrections(history, vocabulary, strict);

  const ownership = createOwnership(history, involved, options, warn);

  const warned = new Set<string>();
  function warn(message: string): void {
    if (!warned.has(message)) options.warn?.(message);
    warned.add(message);
  }

  let marks = new Map<string, PluginTrailer[]>();
  async function findCorrections(
    commits: CommitGraph | readonly Commit[],
    covered = commits instanceof CommitGraph ? commits.commits : commits,
  ): Promise<void> {
    corrections.collected = await collectTrailers(covered, vocabulary, options);
    accounts.learn(corrections.collected.values());
    const ids = commits instanceof CommitGraph ? commits : new Set(commits.map(({ id }) => id));
    marks = await tagMarks(
      history,
      packages.flatMap(({ tags }) => tags.filter(({ commit }) => ids.has(commit))),
    );
    // Work that is being read at an old tag may have been corrected since.
    const { id: head } = await history.head();
    const later =
      head === null || head === selection.tip ? [] : await history.range({ include: [head], exclude: [selection.tip] });
    await ownership?.follow(commits instanceof CommitGraph ? commits.commits : commits, later);
    const released = packages.flatMap(({ tags }) => tags.map(({ commit }) => commit));
    if (commits instanceof CommitGraph && later.length === 0) return corrections.find(commits, released, warn);
    const all = [...(commits instanceof CommitGraph ? commits.commits : commits), ...later];
    return corrections.find(
      new CommitGraph([...new Map(all.map((commit) => [commit.id, commit])).values()]),
      released,
      warn,
    );
  }

  // With one package a commit is read once anyway, and keeping the cache would only cost memory.
  const cache = involved.length > 1 ? new Map<string, ParsedCommit>() : undefined;
  let count = 0;
  function read(commit: Commit): ParsedCommit {
    if (++count % 500 === 0) options.onProgress?.(count);
    const parsed =
      cache?.get(commit.id) ??
      corrections.takeBack(
        readMessage(commit, vocabulary, strict, (own) => {
          const trailers = corrections.apply(commit.id, own);
          const marked = marks.get(commit.id);
          return marked ? [...trailers, ...marked] : trailers;
        }),
      );
    cache?.set(commit.id, parsed);
    return parsed;
  }

  const tagKnowledge: TagKnowledge = {
    commitOf: (tag) => tagSource.tags.find(({ name }) => name === tag)?.commit,
    isOwnSpelling(tag) {
      const version = splitTag(tag)?.version.text ?? "";
      return packages.some((pkg) => pkg.scheme.read(version) && tagFor(pkg, version, pkg.tags.at(-1) ?? null) === tag);
    },
    isMarked: (commit) => marks.has(commit),
  };

  return {
    history,
    options,
    vocabulary,
    selection,
    tagSource,
    packages,
    involved,
    corrections,
    ownership,
    directory: createDirectory(options.mailmap, options.bots, accounts),
    linker,
    warn,
    findCorrections,
    read,
    sort,
    releasesMadeBy: (parsed) => releasesMadeBy(parsed, tagKnowledge, options.releaseSubject),
    plan: (releases) => ({
      schemaVersion: 1,
      repository: linker.repository,
      credits,
      ...(options.groupBy && { groupBy: options.groupBy }),
      releases,
    }),
  };
}
