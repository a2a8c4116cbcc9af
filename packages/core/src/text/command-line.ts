const ON_WINDOWS = (globalThis as { process?: { platform?: string } }).process?.platform === "win32";

/** Quotes and joins the words of a command, so that the user can paste it into a shell. */
export function commandLine(words: readonly string[], isWindows = ON_WINDOWS): string {
  return words.map(isWindows ? quoteForWindows : quoteForPosix).join(" ");
}

function quoteForPosix(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * Double quotes work in cmd.exe, PowerShell and Git Bash, unless the word contains something that one of them expands
 * inside double quotes. In that case no quoting suits all three shells, so the word is quoted for PowerShell.
 */
function quoteForWindows(word: string): string {
  // PowerShell reads a leading `@` as splatting, a comma as a list, and splits `-a.b` in two.
  if (/^(?:[\w+./][\w@+=:./-]*|-[\w-]*)$/.test(word)) return word;
  return /[$`"“-„]|%.*%|\\$/.test(word) ? `'${word.replace(/['‘-‛]/g, "$&$&")}'` : `"${word}"`;
}
