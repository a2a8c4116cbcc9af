import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";

const COMMITS_PER_RELEASE = 200;
const PACKAGES = ["core", "cli", "server", "client", "docs"];
const VERBS = "Add Fix Remove Rename Cache Retry Validate Simplify Document Stream".split(" ");
const WORDS = `the a of when with after every large empty remote upload parser index token session request header
  queue worker timeout path option cache error buffer schema \`--force\` \`null\` <T> snake_case limit`.split(/\s+/);
const GIVEN = "Ada Ken Béa Mo Ines Raj Zoë Tom Lin Olu Eva Jan Noor Ivo Mei Sam Uma Per Ana Kai".split(" ");
const FAMILY = "Quill Ito Núñez Reyes Berg Rao Li Okoro Novak Haddad Moss Dunn Sato Weiß Cruz".split(" ");

/** A linear congruential generator, of which only the high bits are used. */
function seeded(seed) {
  let state = seed >>> 0;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = (list) => list[below(list.length)];
  return {
    below,
    pick,
    words: (count) => Array.from({ length: count }, () => pick(WORDS)).join(" "),
    person() {
      const [given, family] = [below(GIVEN.length), below(FAMILY.length)];
      return `${GIVEN[given]} ${FAMILY[family]} <dev${given}.${family}@example.com>`;
    },
  };
}

function messageOf({ below, pick, words, person }, number) {
  const type = below(4) === 0 ? `${pick(["feat", "fix", "fix(cli)", "chore", "docs"])}: ` : "";
  const body = Array.from({ length: below(6) }, () => `${words(11)}\n`).join("");
  const trailers = [
    below(4) === 0 && `Changelog: ${pick(["added", "changed", "fixed", "performance"])}`,
    below(8) === 0 && `Release-note: ${pick(VERBS)} ${words(9)}`,
    below(6) === 0 && `Fixes: #${number}`,
    below(2000) === 0 && `Breaking-change: ${words(8)}`,
    below(10) === 0 && `Co-authored-by: ${person()}`,
    below(3) === 0 && `Reviewed-by: ${person()}`,
    `Signed-off-by: ${person()}`,
  ];
  return `${type}${pick(VERBS)} ${words(3 + below(5))}\n\n${body && `${body}\n`}${trailers.filter(Boolean).join("\n")}\n`;
}

const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;
const file = (path, text) => `M 644 inline ${path}\n${data(text)}`;

/** Yields the input for git-fast-import(1). Each commit's mark is its number. */
function* importStream(total, seed) {
  const random = seeded(seed);
  const { below, pick, person } = random;
  let count = 0;
  const stamp = () => `${person()} ${1_100_000_000 + 600 * count} +0000`;
  const commit = (message, rest) =>
    `commit refs/heads/main\nmark :${++count}\nauthor ${stamp()}\ncommitter ${stamp()}\n${data(message)}${rest}\n`;
  const change = () => file(`packages/${pick(PACKAGES)}/${below(6)}.txt`, `${below(1000)}\n`);
  const tag = (name) => `tag ${name}\nfrom :${count}\ntagger ${stamp()}\n${data(`${name}\n`)}`;

  const manifests = PACKAGES.map((name) =>
    file(`packages/${name}/package.json`, JSON.stringify({ name, version: "0.0.0" })),
  );
  yield commit("Start\n", file("package.json", '{"private":true,"workspaces":["packages/*"]}') + manifests.join(""));
  for (let releases = 0; count < total; ) {
    const branchLength = below(4) === 0 ? 1 + below(4) : 0;
    if (branchLength > 0 && count + branchLength + 2 <= total) {
      // The main branch gains one commit while the topic branch is being made.
      const fork = count;
      let text = commit(messageOf(random, count), change());
      const changes = Array.from({ length: branchLength }, change);
      for (const [at, one] of changes.entries()) {
        text += commit(messageOf(random, count), (at === 0 ? `from :${fork}\n` : "") + one);
      }
      const title = `Merge pull request #${count} from dev/topic-${count}\n\n${pick(VERBS)} ${random.words(5)}\n`;
      yield text + commit(title, `from :${fork + 1}\nmerge :${count}\n${changes.join("")}`);
    } else {
      yield commit(messageOf(random, count), change());
    }
    // Tags are offset by half a release, so that the history ends with unreleased commits.
    if (count >= (releases + 0.5) * COMMITS_PER_RELEASE && count < total) {
      const version = `${1 + Math.floor(releases / 100)}.${Math.floor(releases / 5) % 20}.${releases % 5}`;
      yield tag(`v${version}`) + tag(`${PACKAGES[releases++ % PACKAGES.length]}@${version}`);
    }
  }
}

/** Creates a monorepo with exactly `commits` commits in a new folder. The same seed always gives the same history. */
export async function generateHistory(dir, commits, seed) {
  const git = (...args) => execFileSync("git", args, { cwd: dir, stdio: ["ignore", "ignore", "inherit"] });
  execFileSync("git", ["init", "--quiet", "--initial-branch=main", "--", dir]);
  const importer = spawn("git", ["fast-import", "--quiet"], { cwd: dir, stdio: ["pipe", "inherit", "inherit"] });
  const [[status]] = await Promise.all([
    once(importer, "close"),
    pipeline(Readable.from(importStream(commits, seed)), importer.stdin),
  ]);
  if (status !== 0) throw new Error("git fast-import failed");
  git("remote", "add", "origin", "https://github.com/acme/kite.git");
  git("pack-refs", "--all");
  git("reset", "--quiet", "--hard");
}
