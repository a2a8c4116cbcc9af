import fs from "node:fs";

const textOf = (file) => fs.readFileSync(new URL(`../../${file}`, import.meta.url), "utf8");

/** Returns the code blocks of one language from a markdown file. The path is relative to the repository root. */
export function examplesIn(file, language = "js") {
  const blocks = textOf(file).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, "gms"));
  return Array.from(blocks, ([, code]) => code);
}

/** Returns the code blocks that follow a file name and a colon, keyed by that name. */
export function filesIn(file) {
  const blocks = textOf(file).matchAll(/`([\w./-]+\.\w+)`:\n\n```\w+\n(.*?)^```$/gms);
  return Object.fromEntries(Array.from(blocks, ([, name, code]) => [name, code]));
}
