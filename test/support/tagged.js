import fs from "node:fs";
import { Repo, tempDir } from "./repo.js";

/**
 * Creates one commit for each word. A word lists the commit's tags, joined by commas, and may end with `=` and a date.
 * By default, each commit is one day after the previous one, starting on 2 January 2026.
 */
export function tagged(words, folder = "work") {
  const repo = new Repo(`${tempDir()}/${folder}`);
  fs.mkdirSync(repo.dir);
  repo.git("init", "-q", "-b", "main");
  fs.appendFileSync(repo.path(".git/config"), "[user]\n\tname = Rel Easer\n\temail = rel@example.com\n");
  const stream = words.split(" ").map((word, at) => {
    const [tags, day] = word.split("=");
    repo.time = day ? Date.parse(day) / 1000 + at : repo.time + 86_400;
    const commit = `commit refs/heads/main\nmark :${at + 1}\ncommitter A <a@example.com> ${repo.time} +0000\ndata 4\nStep\n`;
    return commit + tags.replace(/([^,]+),?/g, `reset refs/tags/$1\nfrom :${at + 1}\n`);
  });
  repo.git("fast-import", "--quiet", { input: stream.join("") });
  return repo;
}

/** The tags of the changelog's releases, lowest first, and what it said on standard error. */
export function releasesOf(repo, ...flags) {
  const { stdout, stderr } = repo.run(["changelog", "--format", "json", ...flags]);
  const tags = JSON.parse(stdout).releases.flatMap(({ tag }) => tag ?? []);
  return { tags: tags.reverse().join(" "), stderr };
}

export const nextTag = (repo, ...flags) =>
  JSON.parse(repo.ok("release", "--dry-run", "--format", "json", ...flags)).releases[0]?.tag;
