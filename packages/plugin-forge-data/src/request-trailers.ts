// Turns what is known about pull requests into trailers for their commits.
import type { CollectContext, CollectedTrailers, Facts, MergedRequest, PluginCommit } from "@trailnote/core";
import { takeFirstParents } from "./claim-commits.js";
import { readDescription } from "./description.js";
import { LABEL, REQUEST, TITLE } from "./keys.js";

/** A merged pull request, or the open one that `preview` shows. */
export type Request = Pick<MergedRequest, "reference" | "title" | "description" | "labels">;

type Trailers = CollectedTrailers[string];

export function requestTrailers(
  commits: readonly PluginCommit[],
  requestOf: (id: string) => Request | undefined,
  context: CollectContext,
  firstParent: boolean,
): Map<string, Trailers> {
  const commitsByRequest = new Map<Request, PluginCommit[]>();
  for (const commit of commits) {
    const request = requestOf(commit.id);
    if (request && !commitsByRequest.get(request)?.push(commit)) commitsByRequest.set(request, [commit]);
  }
  const mergeOf = mainLineMerges(commits);

  const trailers = new Map<string, Trailers>();
  for (const [request, members] of commitsByRequest) {
    const [newest] = members as [PluginCommit];
    const factsOf = (some: Trailers, subject = ""): Facts[] => context.factsAbout?.({ ...newest, subject }, some) ?? [];
    const reference = { key: REQUEST, value: request.reference };
    const described = readDescription(request, newest, context);

    const outer = requestOf(mergeOf.get(newest.id) ?? "");
    const isUnlabelled = () => !factsOf(labelsOf(request)).some(({ strength }) => strength === "label");
    const inherited = outer && outer !== request && isUnlabelled() ? labelsOf(outer) : [];
    const labels = [...labelsOf(request), ...inherited];

    const work = members.filter(({ parents }) => parents.length < 2);
    // If a merge repeated the description beside its branch's commits, the title would become one more entry.
    const mergesAreSilent = !firstParent && work.length > 0;
    for (const { id, parents } of members) {
      trailers.set(id, [reference, ...labels, ...(parents.length > 1 && mergesAreSilent ? [] : described)]);
    }

    if (firstParent || work.length < 2 || !sortsEveryCommit(factsOf([...labels, ...described]))) continue;
    const written = request.title || titleOfMerge(members);
    const title = withoutMarkup(written, factsOf([], written));
    const { hidden, underTitle } = sortWork(work, title, context);
    for (const { id } of hidden) trailers.set(id, [reference]);
    for (const { id } of underTitle)
      trailers.set(id, [reference, ...labels, ...described, { key: TITLE, value: title }]);
  }
  return trailers;
}

const labelsOf = ({ labels }: Request): Trailers => labels.map((value) => ({ key: LABEL, value }));

/** A section applies to each commit. A note does not need this care, because equal notes are one entry already. */
const sortsEveryCommit = (facts: readonly Facts[]): boolean =>
  facts.some(({ section, breaking, extra }) => (section && !extra) || breaking) && !facts.some(({ note }) => note);

/** The subject of a forge's merge commit is the pull request's title, unless its message had none. */
const titleOfMerge = (members: readonly PluginCommit[]): string =>
  members.find(({ parents, subject }) => parents.length > 1 && !subject.startsWith("Merge "))?.subject ?? "";

function withoutMarkup(subject: string, facts: readonly Facts[]): string {
  const start = Math.max(0, ...facts.map(({ trim }) => trim?.start ?? 0));
  const end = Math.max(0, ...facts.map(({ trim }) => trim?.end ?? 0));
  return subject.slice(start, subject.length - end).trim();
}

/**
 * A pull request's section describes the whole, and not each step such as "chore: lint" or "address review". So commits
 * whose type hides them stay hidden, and commits that say nothing about themselves share one entry under the title.
 */
function sortWork(work: readonly PluginCommit[], title: string, context: CollectContext) {
  const hidden: PluginCommit[] = [];
  const untyped: PluginCommit[] = [];
  const likeTitle: PluginCommit[] = [];
  for (const commit of work) {
    const facts = context.factsAbout?.(commit, commit.trailers) ?? [];
    const isSorted = facts.some(
      ({ section, strength, note, breaking }) => (section && strength !== "implied") || note || breaking,
    );
    if (!isSorted && facts.some(({ hide }) => hide === "subject")) hidden.push(commit);
    else if (!isSorted && !facts.some(({ hide }) => hide)) untyped.push(commit);
    else if (withoutMarkup(commit.subject, facts) === title) likeTitle.push(commit);
  }
  const listed = work.length - hidden.length;
  // The pull request must keep an entry, and with it its bump.
  if (listed === 0) return { hidden: [], underTitle: title === "" ? [] : work };
  return { hidden, underTitle: title === "" || listed === 1 ? [] : [...untyped, ...likeTitle] };
}

/** For each commit that is not on the main line, the id of the main line's merge that brought it in. */
function mainLineMerges(commits: readonly PluginCommit[]): Map<string, string> {
  const unseen = new Map(commits.map((commit) => [commit.id, commit]));
  const isParent = new Set(commits.flatMap(({ parents }) => parents));
  const merges = new Map<string, string>();
  for (const tip of commits.filter(({ id }) => !isParent.has(id))) {
    for (const merge of takeFirstParents(unseen, tip.id)) {
      const waiting = merge.parents.slice(1);
      for (const id of waiting) {
        const commit = unseen.get(id);
        if (!commit) continue;
        unseen.delete(id);
        merges.set(id, merge.id);
        waiting.push(...commit.parents);
      }
    }
  }
  return merges;
}
