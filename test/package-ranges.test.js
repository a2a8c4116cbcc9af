import fc from "fast-check";
import { expect, test } from "vitest";
import { Repo } from "./support/repo.js";

const NAMES = ["a", "b", "c", "d", "e", "f"];
const SIZE = 24;

/** Each commit has one or two of the four commits before it as parents, and belongs to every package. */
function importStream(steps) {
  const message = `fix: work\n\nPackage: ${NAMES.join(", ")}\n`;
  const files = NAMES.map((name) => `M 644 inline ${name}/code.js\ndata 0\n`).join("");
  const commits = steps.map((back, at) => {
    const [from, merge] = new Set(back.map((distance) => at - distance + 1).filter((mark) => mark > 0));
    const header = `reset refs/heads/main\ncommit refs/heads/main\nmark :${at + 1}\n`;
    const committer = `committer Ada Quill <ada@example.com> ${1_700_000_000 + 60 * at} +0000\n`;
    const parents = `${from ? `from :${from}\n` : ""}${merge ? `merge :${merge}\n` : ""}`;
    return `${header}${committer}data ${message.length}\n${message}${parents}${files}\n`;
  });
  return commits.join("");
}

// One walk answers for many packages, so git judges each package's range separately.
test("each package's unreleased commits are those that none of its releases holds", () => {
  const steps = fc.array(fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 2 }), {
    minLength: SIZE,
    maxLength: SIZE,
  });
  const marks = fc.array(fc.integer({ min: 1, max: SIZE - 1 }), { minLength: 1, maxLength: 2 });
  const tagged = fc.tuple(...NAMES.map(() => marks));

  function agreesWithGit(parents, marksByPackage) {
    const repo = Repo.init();
    const tags = NAMES.flatMap((name, at) =>
      marksByPackage[at].map((mark, minor) => `reset refs/tags/${name}@1.${minor}.0\nfrom :${mark}\n\n`),
    );
    repo.git("fast-import", "--quiet", { input: importStream(parents) + tags.join("") });
    repo.write("trailnote.config.json", { packages: Object.fromEntries(NAMES.map((name) => [name, { path: name }])) });
    for (const name of NAMES) repo.write(`${name}/code.js`, "");

    const { releases } = JSON.parse(repo.ok("notes", "--workspaces", "--format", "json"));
    expect(releases.map((release) => release.package)).toEqual(NAMES);
    for (const release of releases) {
      const reached = repo.git("tag", "--merged", "HEAD", "--list", `${release.package}@*`).split("\n").filter(Boolean);
      const unreleased = repo.git("rev-list", "HEAD", "--not", ...reached).split("\n");
      expect(release.commits.toSorted()).toEqual(unreleased.sort());
    }
  }
  fc.assert(fc.property(steps, tagged, agreesWithGit), { seed: 3, numRuns: 12 });
});
