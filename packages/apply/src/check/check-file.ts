import path from "node:path";
import { decodeTextFile, editableText, TrailnoteError } from "@trailnote/core";
import { locateRepository, readGitConfig } from "@trailnote/history/config";
import { findConfig, readBytes, readStandardInput, resolveSettings, writeAtomically } from "@trailnote/project";
import type { Finding } from "@trailnote/release";
import { type Checker, createChecker } from "@trailnote/release";
import { type CheckOptions, requiredTrailers } from "./check-options.js";
import { splitMessageFile } from "./message-file.js";

export type FileFinding = Finding & { readonly file: string };

/** A hook runs this on every commit, so it does not open the history. */
export async function checkFile(flags: CheckOptions & { file: string }): Promise<FileFinding[]> {
  const { cwd, file, fix, tell } = flags;
  if (flags.revision !== undefined)
    throw new TrailnoteError("bad-usage", "check takes a range or --file, not both", "Leave one out.");
  if (fix && file === "-")
    throw new TrailnoteError("bad-usage", "--fix cannot fix standard input", "Give --file a path.");
  const root = locateRepository({ cwd })?.workTree ?? null;
  const settings = await resolveSettings(await findConfig({ ...flags, root }), flags);
  const checker = createChecker({ ...settings, requiredTrailers: requiredTrailers(settings, flags) });
  const comment =
    readGitConfig({ cwd }).entries.findLast(({ name }) => /^core\.comment(?:char|string)$/.test(name))?.value ||
    undefined;

  let bytes = file === "-" ? readStandardInput() : readBytes(path.resolve(cwd, file));
  const check = () => {
    const { message, lineNumbers } = splitMessageFile(decodeTextFile(bytes, file), comment);
    return checker.check(message).map((finding) => ({ ...finding, line: lineNumbers[finding.line - 1] ?? 1, file }));
  };
  let findings = check();
  const fixable = findings.filter((finding) => finding.fixable);
  if (fix && fixable.length > 0) {
    bytes = withFixes(bytes, file, comment, checker);
    writeAtomically(path.resolve(cwd, file), bytes);
    findings = check();
    const left = new Set(findings.map(({ message }) => message));
    for (const { line, message } of fixable) if (!left.has(message)) tell(`${file}:${line}: fixed: ${message}`);
  }
  return findings;
}

/** The file keeps its encoding, its line ends and its comments. */
function withFixes(bytes: Uint8Array, name: string, comment: string | undefined, checker: Checker): Uint8Array {
  const { text, edited } = editableText(bytes, name);
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  const { message, rest } = splitMessageFile(text.replace(/\r\n?/g, "\n"), comment);
  const fixed = `${checker.fix(message).trimEnd()}\n${rest && `\n${rest}`}`;
  return edited([{ start: 0, end: text.length, text: fixed.replaceAll("\n", lineEnd) }]);
}
