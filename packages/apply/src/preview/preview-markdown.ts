// Anyone can open a pull request, so all of its text goes into a markdown tree as text nodes or as code.
import {
  type Plan,
  type PluginCommit,
  type PullRequest,
  type Release,
  type SizeLimit,
  stripControls,
} from "@trailnote/core";
import type { Settings } from "@trailnote/project";
import type { CommitFinding } from "@trailnote/release";
import { releaseTrees } from "@trailnote/render";
import { stringify, subjectNodes } from "@trailnote/render/internal";
import { fits } from "../publish/shorten.js";
import { releaseMarks } from "../transaction/release-marks.js";
import type { MergeResult } from "./merge-result.js";

type Block = Parameters<typeof stringify>[0]["children"][number];

interface PreviewParts {
  readonly plan: Plan;
  readonly findings: readonly CommitFinding[];
  readonly merge: MergeResult;
  readonly pullRequest: PullRequest | undefined;
  readonly settings: Settings;
}

const inline = (text: string) => subjectNodes(stripControls(text).replaceAll("\n", " "));
const paragraph = (text: string) => ({ type: "paragraph" as const, children: inline(text) });
const heading = (depth: 2 | 3, text: string): Block => ({ type: "heading", depth, children: inline(text) });
const code = (text: string, lang: string): Block => ({ type: "code", lang, value: stripControls(text).trim() });

export function previewMarkdown(parts: PreviewParts): string {
  const { plan, findings, merge, pullRequest } = parts;
  const hasEntry = plan.releases.some(({ sections, written }) => sections.length > 0 || written);
  const isRelease = merge.commits.some(({ message }) => releaseMarks(message).length > 0);
  const subject = pullRequest ? "This pull request" : "This branch";
  const children: Block[] = [heading(2, "Release notes preview")];

  if (isRelease) children.push(paragraph(`${subject} makes a release.`));
  else if (hasEntry) children.push(paragraph(`${subject} adds the following to the next release.`));
  else children.push(paragraph(`${subject} adds no entry to the release notes.`));
  if (merge.isSquash) children.push(paragraph("It was read as one squash commit, whose subject is its title."));

  for (const release of plan.releases) children.push(...releaseBlocks(plan, release));
  const lacksEntry = !hasEntry || findings.some(({ rule }) => rule === "no-entry");
  if (lacksEntry && !isRelease) children.push(...howToAddEntry(parts));
  if (findings.length > 0) children.push(heading(3, "Problems"), findingList(findings));
  return stringify({ type: "root", children });
}

function releaseBlocks(plan: Plan, release: Release): Block[] {
  const bump = release.bump === "none" ? "no version bump" : `${release.bump} version bump`;
  const title = heading(3, release.package === null ? `Result: ${bump}` : `\`${release.package}\`: ${bump}`);
  // Written notes may hold any HTML, and nobody has reviewed these yet.
  if (release.written) return [title, code(release.written.text, release.written.markup)];
  if (release.sections.length === 0) return [title];
  const { children } = releaseTrees({ ...plan, credits: [] }, { heading: false })(release);
  return [title, ...children.map((node): Block => (node.type === "heading" ? { ...node, depth: 4 } : node))];
}

/** The keys are taken from the plugins, so that the advice fits a project that has replaced the built-in ones. */
function howToAddEntry({ merge, pullRequest, settings }: PreviewParts): Block[] {
  const keys = settings.plugins.flatMap(({ keys = {} }) => Object.entries(keys));
  const [first] = merge.commits;
  if (!first) return [];
  const sample: PluginCommit = { ...first, subject: merge.title, trailers: [] };
  const factsOf = (key: string, declaration: (typeof keys)[number][1]) =>
    declaration.read({ key, value: "Sample", qualifier: null }, sample);
  const [noteKey] =
    keys.find(([key, declaration]) => declaration.kind === "text" && factsOf(key, declaration)?.note) ?? [];
  const [sectionKey] = keys.find(([, { takesSection }]) => takesSection) ?? [];
  if (noteKey === undefined && sectionKey === undefined) return [];

  const place = pullRequest && settings.forgeData ? "the description" : "a commit message";
  const lines = [noteKey && `${noteKey}: ${asNote(merge.title)}`, sectionKey && `${sectionKey}: changed`];
  const blocks = [
    heading(3, "Adding an entry"),
    paragraph(`If users will notice this change, end ${place} with this paragraph:`),
    code(lines.filter(Boolean).join("\n"), "text"),
  ];
  if (sectionKey) {
    const others = `\`added\`, \`fixed\` or another section in place of \`changed\``;
    blocks.push(
      paragraph(`Use ${others}, if one fits better. If users will not notice, write \`${sectionKey}: skip\`.`),
    );
  }
  const written = settings.sources?.filter((name) => name !== "commits") ?? [];
  if (written.length > 0) blocks.push(paragraph(`You can also ${written.map(howToWrite).join(", or ")}.`));
  return blocks;
}

function howToWrite(source: string): string {
  if (source === "unreleased") return "add a line to the changelog's unreleased section";
  if (source === "changesets") return "add a changeset to the `.changeset` folder";
  if (source === "towncrier") return "add a towncrier fragment";
  return `write a note in this project's usual place (${source})`;
}

/** The title without a prefix such as `chore(ui):`. */
const asNote = (title: string): string =>
  title.replace(/^[a-z]+(?:\([^()]*\))?!?: +(?=\S)/, "").replace(/^./u, (first) => first.toUpperCase());

function findingList(findings: readonly CommitFinding[]): Block {
  const children = findings.map(({ severity, message, description, commit, line }) => {
    const place = description === undefined ? `commit ${commit.slice(0, 7)}` : "the description";
    return {
      type: "listItem" as const,
      children: [paragraph(`${severity === "error" ? "Error" : "Warning"} in ${place}, line ${line}: ${message}`)],
    };
  });
  return { type: "list", spread: false, children };
}

/** Cuts the markdown at the end of a line. A cut inside a code block only leaves the closing remark in that block. */
export function shortened(markdown: string, limit: SizeLimit): string {
  if (fits(markdown, limit)) return markdown;
  const ending = "\n\nThis preview was shortened to fit. The job's log has all of it.\n";
  let kept = markdown;
  while (kept !== "" && !fits(kept + ending, limit)) {
    kept = kept.slice(0, Math.max(0, kept.lastIndexOf("\n", Math.min(limit.size, kept.length * 0.95))));
  }
  return kept + ending;
}
