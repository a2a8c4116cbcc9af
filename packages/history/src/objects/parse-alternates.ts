/** The folders that `objects/info/alternates` names, each absolute or relative to `objects`. */
export function parseAlternates(text: string): string[] {
  return text
    .split("\n")
    .filter((line) => line !== "" && !line.startsWith("#"))
    .map((line) => line.replace(/^"(.*)"$/, (_, quoted: string) => quoted.replace(/\\(["\\])/g, "$1")));
}
