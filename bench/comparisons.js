import fs from "node:fs";
import path from "node:path";
import { generateCovered, generateMergedUp, generateMonorepo } from "./generate-shapes.js";
import { conventionalChangelog, gitCliff } from "./peers.js";

const BIN = path.join(import.meta.dirname, "../apps/cli/bin/trailnote.js");
const GIT_LOG = ["git", "log", "--format=%H %an %s%n%(trailers)"];
const MESSAGE = "Stop the stall\n\nLarge uploads hung.\n\nFixes: #12\nReviewed-by: Mo Reyes <mo@example.com>\n";
/** Short commands run this many times more rounds, because they are noisier and cheap to repeat. */
const SHORT = 4;

/**
 * The comparisons. `on` names the history from `histories.js` to run on. The `jobs` run side by side, and `rounds`
 * multiplies the usual number of rounds, with a minimum of one. Ratios are relative to the job marked `isBase`.
 * `target` is the highest acceptable figure.
 */
export const COMPARISONS = {
  "changelog-large": { on: "large", jobs: (setting) => besidePeers(setting, "0.6") },

  "changelog-medium": { on: "medium", jobs: (setting) => besidePeers(setting, "0.85") },

  "notes-large": {
    on: "large",
    rounds: SHORT,
    jobs: ({ peers }) => [
      { ...trailnote("notes"), target: "0.8" },
      { ...trailnote("bump"), target: "0.8" },
      peers !== "none" && {
        name: "git-cliff 2.10.1 --unreleased",
        command: gitCliff("2.10.1", "--unreleased"),
        isBase: true,
      },
    ],
  },

  paths: {
    on: "large",
    jobs: ({ folder }) => [
      { ...git("log", "--full-history", "--format=%H", "--", folder), isBase: true },
      { ...trailnote("changelog", "--", folder), target: "2.5" },
    ],
  },

  "notes-550": {
    on: "unreleased",
    rounds: SHORT,
    jobs: (setting) => [emptyNode(setting), trailnote("notes")],
  },

  "notes-small": {
    on: "small",
    rounds: SHORT,
    jobs: (setting) => [emptyNode(setting), trailnote("notes")],
  },

  guess: {
    on: "medium",
    jobs: () => [
      { ...git("log", "--name-only"), isBase: true },
      { ...trailnote("changelog", "--guess"), target: "2" },
    ],
  },

  hooks: {
    on: "small",
    rounds: SHORT,
    jobs(setting) {
      const message = written(setting, "message", MESSAGE);
      return [
        emptyNode(setting),
        { ...trailnote("check", "--file", message), name: "trailnote check --file", target: "1.6" },
        { ...trailnote("interpret-trailers", "--parse", message), name: "trailnote interpret-trailers", target: "1.6" },
      ];
    },
  },

  workspaces: {
    on: "monorepo",
    jobs({ config }) {
      const flags = config ? ["--config", config] : [];
      return [
        { ...trailnote("changelog", ...flags), name: "trailnote changelog", isBase: true },
        { ...trailnote("changelog", "--workspaces", ...flags), name: "trailnote changelog --workspaces", target: "3" },
      ];
    },
  },

  release: {
    jobs({ scratch }) {
      const cwd = path.join(scratch, "packages");
      const setUp = () => generateMonorepo(cwd, { packages: 300, pinned: true });
      const name = "trailnote release --workspaces, 300 packages";
      return [{ ...trailnote("release", "--workspaces"), name, cwd, setUp, target: "3 s" }];
    },
  },

  "many-packages": {
    jobs({ scratch }) {
      const cwd = generateMonorepo(path.join(scratch, "many-packages"), { packages: 400, commits: 20_000 });
      return [
        { ...git("log", "--name-only", "--no-renames"), cwd, isBase: true },
        { ...trailnote("bump", "--workspaces"), cwd, target: "4, in 400 MB" },
      ];
    },
  },

  "long-changelog": {
    jobs({ scratch }) {
      const cwd = generateCovered(path.join(scratch, "long-changelog"), 30_000);
      return [
        { ...trailnote("notes"), cwd, isBase: true },
        { ...trailnote("release", "--dry-run"), cwd, target: "3" },
      ];
    },
  },

  "merged-up": {
    jobs: ({ scratch }) =>
      [200, 2000].map((merges) => ({
        ...trailnote("changelog"),
        name: `trailnote changelog, ${merges} merges`,
        cwd: generateMergedUp(path.join(scratch, `merged-up-${merges}`), merges),
        ...(merges === 200 ? { isBase: true } : { target: "10" }),
      })),
  },

  million: { on: "million", rounds: 0, jobs: () => [{ ...trailnote("changelog"), target: "1,200 MB" }] },
};

function besidePeers({ peers }, target) {
  return [
    { name: "git log with trailers", command: GIT_LOG },
    { ...trailnote("changelog"), target },
    peers !== "none" && { name: "git-cliff 2.10.1", command: gitCliff("2.10.1"), isBase: true },
    peers === "all" && { name: "git-cliff 2.14.2", command: gitCliff("2.14.2"), isSlowPeer: true },
    peers === "all" && { name: "conventional-changelog 7", command: conventionalChangelog(), isSlowPeer: true },
  ];
}

const trailnote = (...args) => ({ name: `trailnote ${args.join(" ")}`, command: [process.execPath, BIN, ...args] });

const git = (...args) => ({ name: `git ${args.join(" ")}`, command: ["git", ...args] });

function emptyNode(setting) {
  return {
    name: "an empty Node process",
    command: [process.execPath, written(setting, "empty.cjs", "")],
    isBase: true,
  };
}

function written({ scratch }, name, text) {
  fs.writeFileSync(path.join(scratch, name), text);
  return path.join(scratch, name);
}
