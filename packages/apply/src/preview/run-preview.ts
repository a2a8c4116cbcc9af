import type { Entry, HookContext, Plan, Release } from "@trailnote/core";
import { type Project, type ProjectOptions, planOptions, type SelectionFlags, withProject } from "@trailnote/project";
import type { OptionValues } from "@trailnote/project/internal";
import { type CommitFinding, checkHistory, type PlanOptions } from "@trailnote/release";
import { planAdditions } from "@trailnote/release/internal";
import { requiredTrailers } from "../check/check-options.js";
import { descriptionChecker, unreadTrailers } from "../check/description-findings.js";
import { atCommit } from "../merged/at-commit.js";
import type { PREVIEW_OPTIONS } from "../options/command-options.js";
import { type Branches, findBranches } from "./find-branches.js";
import { type MergeResult, mergeResult } from "./merge-result.js";
import { previewMarkdown, shortened } from "./preview-markdown.js";

export interface PreviewOptions extends ProjectOptions, SelectionFlags, OptionValues<typeof PREVIEW_OPTIONS> {}

export interface Preview {
  /** Only the packages that the pull request affects, each with only what the pull request adds. */
  readonly releases: readonly Release[];
  readonly findings: readonly CommitFinding[];
  readonly markdown: string;
  /** The markdown, shortened if it is too long for a CI job's summary. */
  readonly summary: string;
}

/** GitHub shows no summary for a step that writes more than 1 MiB. */
const SUMMARY_LIMIT = { size: 1_000_000, unit: "bytes" } as const;

/** `show` gets the preview before the comment is posted, so that a failure to comment does not hide it. */
export function runPreview(flags: PreviewOptions, show: (preview: Preview) => void): Promise<void> {
  return withProject(flags, async (checkout) => {
    const branches = await findBranches(checkout, flags);
    const { base, head, pullRequest } = branches;
    const merge = await mergeResult(checkout.history, branches, flags.squash);
    // The settings and the plugins stay those of the checkout. The pull request's files are only read as data.
    const project = atCommit(checkout, merge.id);
    const revision = `${base}..${merge.id}`;
    const options = await planOptions(project, { ...flags, revision, base: pullRequest?.base.branch });

    const descriptions = descriptionChecker(options);
    const hookContext = {
      ...(options.hookContext as HookContext),
      preview: { pullRequest, commits: new Set([merge.id, ...merge.commits.map(({ id }) => id)]) },
      checkDescription: descriptions.checkDescription,
    };
    const plan = await planOfPullRequest(project, { ...options, hookContext }, branches, merge);
    const findings = [
      ...(await commitFindings(project, { ...options, hookContext }, flags, branches, merge)),
      ...descriptions.findings(),
      ...(pullRequest && !project.settings.forgeData ? unreadTrailers(pullRequest, options.plugins) : []).map(
        (finding) => ({ ...finding, commit: head, subject: merge.title }),
      ),
    ].map((finding) => (finding.commit === merge.id ? { ...finding, commit: head } : finding));

    const markdown = previewMarkdown({ plan, findings, merge, pullRequest, settings: project.settings });
    show({ releases: plan.releases, findings, markdown, summary: shortened(markdown, SUMMARY_LIMIT) });
    if (flags.comment) await (await import("./post-comment.js")).postComment(project, pullRequest, markdown);
  });
}

async function planOfPullRequest(
  { history }: Project,
  options: PlanOptions,
  { base, head }: Branches,
  merge: MergeResult,
): Promise<Plan> {
  const plan = await planAdditions(history, options);
  // An entry without commits updates a dependency. The base branch's own unreleased work may have caused it.
  const isUpdate = ({ kind, commits }: Entry): boolean => commits.length === 0 && kind !== "fragment";
  const hasUpdates = plan.releases.some((release) => entriesOf(release).some(isUpdate));
  const before = hasUpdates
    ? (await planAdditions(history, { ...options, revision: `${base}..${base}` })).releases
    : [];

  // The simulated commit does not exist on the forge, so links lead to the pull request's last commit instead.
  const existing = (ids: readonly string[]): string[] => [...new Set(ids.map((id) => (id === merge.id ? head : id)))];

  const releases = plan.releases.flatMap((release): Release | [] => {
    const earlier = new Set(
      before
        .filter((one) => one.package === release.package)
        .flatMap(entriesOf)
        .map(({ text }) => text),
    );
    const sections = release.sections.flatMap((section) => {
      const own = section.entries.filter((entry) => !isUpdate(entry) || !earlier.has(entry.text));
      return own.length === 0
        ? []
        : { ...section, entries: own.map((entry) => ({ ...entry, commits: existing(entry.commits) })) };
    });
    const isAffected = release.commits.length > 0 || sections.length > 0 || release.bump !== "none";
    if (!isAffected && release.package !== null) return [];
    const updatesDependency = sections.some(({ entries }) => entries.some(isUpdate));
    const bump = release.bump === "none" && updatesDependency ? "patch" : release.bump;
    return { ...release, bump, url: null, commits: existing(release.commits), sections };
  });
  return { ...plan, releases };
}

const entriesOf = ({ sections }: Release): Entry[] => sections.flatMap(({ entries }) => entries);

async function commitFindings(
  { history, settings }: Project,
  options: PlanOptions,
  flags: PreviewOptions,
  { base, head }: Branches,
  merge: MergeResult,
): Promise<CommitFinding[]> {
  const demands = { requiredTrailers: requiredTrailers(settings, flags), requireEntry: flags.requireEntry };
  const afterMerge = await checkHistory(history, { ...options, ...demands });
  // Of the simulated commit's message, only the title is new. Faults in the rest are reported where they were written.
  const findings = afterMerge.filter(({ commit, line }) => commit !== merge.id || line === 1);
  if (!merge.isSquash) return findings;
  // A required trailer or entry is required of the squash, and not of each commit in it.
  return [
    ...(await checkHistory(history, { ...options, revision: `${base}..${head}`, requiredTrailers: [] })),
    ...findings,
  ];
}
