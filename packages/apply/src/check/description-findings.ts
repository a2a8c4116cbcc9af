import {
  findTrailers,
  type HookContext,
  KeyTable,
  type Plugin,
  type PullRequest,
  type ReadDescription,
} from "@trailnote/core";
import { type CheckOptions, type CommitFinding, createChecker, type Finding } from "@trailnote/release";

/** The rules that apply to a description. The others are about git's grammar, which a description need not follow. */
const RULES: readonly Finding["rule"][] = ["misspelt", "bad-value", "hidden-note", "in-prose", "quoted"];

const MAX_UNREAD = 20;

/** Gathers the descriptions that `collect` hooks read while a history is checked, and then checks each one once. */
export function descriptionChecker(options: CheckOptions): Required<Pick<HookContext, "checkDescription">> & {
  findings(): CommitFinding[];
} {
  const descriptions = new Map<string, ReadDescription>();
  return {
    checkDescription: (description) => void descriptions.set(description.reference, description),
    findings() {
      if (descriptions.size === 0) return [];
      const { check } = createChecker(options);
      return [...descriptions.values()].flatMap((description) => findingsIn(description, check));
    },
  };
}

function findingsIn(description: ReadDescription, check: (message: string) => Finding[]): CommitFinding[] {
  const { reference, commit, text, message, ignored } = description;
  const writtenLines = text.split(/\r\n?|\n/);
  const messageLines = message.split("\n");
  // Comments and blocks were rewritten to make the message, so a line is found again by how it starts.
  const lineStarting = (start: string): number =>
    writtenLines.findIndex((line) => line.toLowerCase().startsWith(start.trim().toLowerCase())) + 1 || 1;

  // With a closing paragraph of prose, no finding depends on what git would take for the trailer block.
  const misread = check(`${message}\nThe end.\n`)
    .filter(({ rule }) => RULES.includes(rule))
    .map((finding) => ({ ...finding, line: lineStarting(messageLines[finding.line - 1] ?? "") }));
  const unused = [...new Set(ignored.map(({ key }) => key))].map(
    (key): Finding => ({
      rule: "ignored",
      severity: "warning",
      line: lineStarting(key),
      message: `${key} is ignored in a description, which can be edited after the merge without a review`,
      fixable: false,
    }),
  );
  return [...misread, ...unused]
    .sort((a, b) => a.line - b.line)
    .map((finding) => ({
      ...finding,
      fixable: false,
      commit: commit.id,
      subject: commit.subject,
      description: reference,
    }));
}

/** Without `forgeData`, a note or a breaking change that is written in a description would be silently lost. */
export function unreadTrailers(
  { reference, description }: PullRequest,
  plugins: readonly Plugin[],
): (Finding & { description: string })[] {
  const textKeys = plugins
    .flatMap(({ keys = {} }) => Object.entries(keys))
    .flatMap(([key, declaration]) =>
      declaration.kind === "text"
        ? [key, ...(declaration.aliases ?? [])].map((one) => [one, declaration] as const)
        : [],
    );
  const message = `Title\n\n${description.replace(/\r\n?/g, "\n")}\n`;
  return findTrailers(message, new KeyTable(textKeys))
    .filter(({ declared, value }) => declared && value !== "")
    .slice(0, MAX_UNREAD)
    .map(({ key, start }) => ({
      rule: "ignored",
      severity: "warning",
      line: message.slice("Title\n\n".length, start).split("\n").length,
      message: `${key} is not read from a description, because forgeData is off. Put it in a commit message`,
      fixable: false,
      description: reference,
    }));
}
