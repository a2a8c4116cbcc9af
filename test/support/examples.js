import fs from "node:fs";

/** The code blocks in one language of a markdown file, which is named from the repository's root. */
export function examplesIn(file, language = "js") {
  const text = fs.readFileSync(new URL(`../../${file}`, import.meta.url), "utf8");
  return Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, "gms")), ([, code]) => code);
}
