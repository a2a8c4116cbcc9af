/** Returns the folders listed in `objects/info/alternates`. Each is either absolute or relative to `objects`. */
export function parseAlternates(text: string): string[] {
  return text
    .split("\n")
    .filter((line) => line !== "" && !line.startsWith("#"))
    .map((line) => line.replace(/^"(.*)"$/, (_, quoted: string) => quoted.replace(/\\(["\\])/g, "$1")));
}
