import { type Commit, decodeLossless, type Verification } from "@trailnote/core";
import { runGit } from "@trailnote/history";

const PLACEHOLDERS = {
  status: "%G?",
  signer: "%GS",
  key: "%GK",
  fingerprint: "%GF",
  primaryFingerprint: "%GP",
  trust: "%GT",
  output: "%GG",
} satisfies Verification;

const reportedErrors = new Set<string>();

/**
 * Verifies a commit's signature with the user's git, which knows their keys and signing programs. Returns undefined if
 * the commit is unsigned or git fails.
 */
export async function verify(
  commit: Commit,
  cwd: string,
  tell: (message: string) => void,
): Promise<Verification | undefined> {
  if (!commit.header.includes("\ngpgsig")) return undefined;
  const format = `--format=format:${Object.values(PLACEHOLDERS).join("%x00")}`;
  const args = ["log", "-1", "--no-show-signature", "--encoding=UTF-8", format, commit.id, "--"];
  const result = await runGit(args, { cwd });
  if (result?.stderr && !reportedErrors.has(result.stderr)) {
    reportedErrors.add(result.stderr);
    tell(`git: ${result.stderr.trimEnd()}`);
  }
  if (result?.status !== 0) return undefined;
  const answers = decodeLossless(result.stdout).split("\0");
  return { ...PLACEHOLDERS, ...Object.fromEntries(Object.keys(PLACEHOLDERS).map((part, at) => [part, answers[at]])) };
}
