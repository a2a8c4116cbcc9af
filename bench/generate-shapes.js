// Histories whose shape could make work grow faster than their size. Each function writes one into a new folder.
import { execFileSync } from "node:child_process";
import fs from "node:fs";

/** Builds the input of git-fast-import(1). */
function importer() {
  const commands = [];
  let marks = 0;
  const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;
  const stamp = () => `Ada Quill <ada@example.com> ${1_500_000_000 + 600 * marks} +0000`;
  return {
    /** Adds a commit, and returns its mark. A file's content is text, or else a value to write as JSON. */
    commit(message, files = {}, { branch = "main", from, merge } = {}) {
      const mark = `:${++marks}`;
      const parents = `${from ? `from ${from}\n` : ""}${merge ? `merge ${merge}\n` : ""}`;
      commands.push(
        `commit refs/heads/${branch}\nmark ${mark}\ncommitter ${stamp()}\n${data(`${message}\n`)}${parents}`,
      );
      for (const [path, content] of Object.entries(files)) {
        const text = typeof content === "string" ? content : `${JSON.stringify(content, null, 2)}\n`;
        commands.push(`M 644 inline ${path}\n${data(text)}`);
      }
      return mark;
    },
    tag(name, mark) {
      commands.push(`tag ${name}\nfrom ${mark}\ntagger ${stamp()}\n${data(`${name}\n`)}`);
    },
    writeTo(dir) {
      fs.rmSync(dir, { recursive: true, force: true });
      execFileSync("git", ["init", "--quiet", "--initial-branch=main", "--", dir]);
      const git = (args, input) => execFileSync("git", args, { cwd: dir, input });
      git(["fast-import", "--quiet"], commands.join(""));
      git(["config", "user.name", "Rel Easer"]);
      git(["config", "user.email", "rel@example.com"]);
      git(["remote", "add", "origin", "https://github.com/acme/kite.git"]);
      git(["pack-refs", "--all"]);
      git(["reset", "--quiet", "--hard"]);
      return dir;
    },
  };
}

/** A workspace whose packages have all been released once, followed by fixes that each change one file. */
export function generateMonorepo(dir, { packages, commits = packages, pinned = false }) {
  const history = importer();
  const names = Array.from({ length: packages }, (_, at) => `p${at}`);
  const manifests = names.map((name, at) => [
    `packages/${name}`,
    { name, version: "1.0.0", dependencies: pinned && at > 0 ? { [names[at - 1]]: "1.0.0" } : {} },
  ]);
  const start = history.commit("Start", {
    "package.json": { private: true, workspaces: ["packages/*"] },
    "package-lock.json": { lockfileVersion: 3, packages: Object.fromEntries(manifests) },
    ...Object.fromEntries(manifests.map(([folder, manifest]) => [`${folder}/package.json`, manifest])),
  });
  for (const name of names) history.tag(`${name}@1.0.0`, start);
  for (let at = 0; at < commits; at++) {
    const name = names[at % packages];
    history.commit(`fix: repair ${name}, step ${at}`, { [`packages/${name}/code.json`]: at });
  }
  return history.writeTo(dir);
}

/** Releases of 100 commits each, which the changelog already covers, and then one new commit. */
export function generateCovered(dir, commits) {
  const history = importer();
  const sections = [];
  for (let minor = 0; minor < commits / 100; minor++) {
    const subjects = Array.from({ length: 100 }, (_, at) => `repair part ${at} of release ${minor}`);
    sections.unshift(`## 1.${minor}.0 - 2020-01-01\n\n### Fixed\n\n${subjects.map((one) => `- ${one}\n`).join("")}`);
    const isLast = minor + 1 >= commits / 100;
    const marks = subjects.map((subject, at) =>
      history.commit(`fix: ${subject}`, {
        "code.json": [minor, at],
        ...(isLast && at === 99 && { "CHANGELOG.md": ["# Changelog\n", ...sections].join("\n") }),
      }),
    );
    history.tag(`v1.${minor}.0`, marks.at(-1));
  }
  history.commit("fix: repair one more part", { "code.json": [] });
  return history.writeTo(dir);
}

/** A 1.0.x branch whose every release is merged up into 2.0.x, and released there too. */
export function generateMergedUp(dir, merges) {
  const history = importer();
  let old = history.commit("Start", { "old.json": 0, "new.json": 0 });
  history.tag("v1.0.0", old);
  history.tag("v2.0.0", history.commit("feat!: start again", { "new.json": -1 }));
  for (let patch = 1; patch <= merges; patch++) {
    old = history.commit(`fix: repair old part ${patch}`, { "old.json": patch }, { branch: "1.0.x", from: old });
    history.tag(`v1.0.${patch}`, old);
    history.commit(`fix: repair new part ${patch}`, { "new.json": patch });
    history.tag(`v2.0.${patch}`, history.commit("Merge branch '1.0.x'", { "old.json": patch }, { merge: old }));
  }
  return history.writeTo(dir);
}
