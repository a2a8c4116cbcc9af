import path from "node:path";
import { decodeTextFile, editableText, TrailnoteError } from "@trailnote/core";
import { locateRepository, readGitConfig } from "@trailnote/history/config";
import { type Checker, createChecker } from "@trailnote/release";
import { loadSettings } from "../config/settings.js";
import { readBytes, readStandardInput } from "../files/read.js";
import { writeAtomically } from "../files/write-atomically.js";
import { tell } from "../terminal/output.js";
import { splitMessageFile } from "./message-file.js";
import { type CheckFlags, report, requiredTrailers } from "./report.js";

/** A hook runs this on every commit, so it opens no history. */
export async function checkFile(flags: CheckFlags & { file: string }): Promise<void> {
  const { cwd, file, fix } = flags;
  if (flags.revision !== undefined)
    throw new TrailnoteError("bad-usage", "check takes a range or --file, not both", "Leave one out.");
  if (fix && file === "-")
    throw new TrailnoteError("bad-usage", "--fix cannot mend standard input", "Give --file a path.");
  const settings = await loadSettings(
    { cwd, config: flags.config, root: locateRepository({ cwd })?.workTree ?? null },
    flags.preset,
  );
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
    bytes = mended(bytes, file, comment, checker);
    writeAtomically(path.resolve(cwd, file), bytes);
    findings = check();
    const left = new Set(findings.map(({ message }) => message));
    for (const { line, message } of fixable) if (!left.has(message)) tell(`${file}:${line}: mended: ${message}`);
  }
  report(findings, flags);
  if (!fix && fixable.length > 0 && file !== "-" && flags.format !== "json") tell("Add --fix to mend the file.");
}

/** The file keeps its encoding, its line ends and its comments. */
function mended(bytes: Uint8Array, name: string, comment: string | undefined, checker: Checker): Uint8Array {
  const { text, edited } = editableText(bytes, name);
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  const { message, rest } = splitMessageFile(text.replace(/\r\n?/g, "\n"), comment);
  const fixed = `${checker.fix(message).trimEnd()}\n${rest && `\n${rest}`}`;
  return edited([{ start: 0, end: text.length, text: fixed.replaceAll("\n", lineEnd) }]);
}
