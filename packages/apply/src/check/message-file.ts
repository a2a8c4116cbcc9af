/** A commit message file, split as git's clean-up will split it. */
export interface MessageFile {
  readonly message: string;
  /** The comments, the scissors line and everything below it. */
  readonly rest: string;
  /** The file's line number for each of the message's lines. */
  readonly lineNumbers: readonly number[];
}

const SCISSORS = " ------------------------ >8 ------------------------";
/** With `core.commentChar = auto`, git uses the first of these characters that does not start a line of the message. */
const AUTOMATIC = "#;@!$%^&|:";

export function splitMessageFile(text: string, commentSetting = "#"): MessageFile {
  const lines = text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  const comment = commentSetting.toLowerCase() === "auto" ? guessComment(lines) : commentSetting;
  const cut = lines.indexOf(`${comment}${SCISSORS}`);
  let message = "";
  let rest = "";
  const lineNumbers: number[] = [];
  for (const [at, line] of lines.entries()) {
    if (line.startsWith(comment) || (cut >= 0 && at > cut)) {
      rest += `${line}\n`;
    } else {
      message += `${line}\n`;
      lineNumbers.push(at + 1);
    }
  }
  return { message, rest, lineNumbers };
}

/** Git's own comments are at the end of the file, or just above the scissors line, and show which character it chose. */
function guessComment(lines: readonly string[]): string {
  const sample = lines.find((line) => line.slice(1) === SCISSORS) ?? lines.findLast((line) => line !== "") ?? "";
  return sample !== "" && AUTOMATIC.includes(sample.charAt(0)) ? sample.charAt(0) : "#";
}
