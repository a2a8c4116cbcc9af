import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { COMPARISONS } from "./comparisons.js";
import { generateHistory } from "./generate-history.js";
import { measure, median } from "./measure.js";

const USAGE = `Usage: npm run bench -- [options] [repository [larger repository]]

Times whole processes side by side. With no repository, it generates a history, and one ten times as long.

  --only <names>     some of: ${Object.keys(COMPARISONS).join(",")}
  --peers <which>    all (the default), fast (git-cliff 2.10.1 alone) or none
  --runs <n>         rounds, of which the median counts (5; six times as many for start-up)
  --timeout <s>      how long a slow peer may take (60)
  --config <file>    Trailnote's configuration
  --commits <n>      the size of the generated history (15000)
  --seed <n>         its seed (1)
  --generate <dir>   only write that history to a new folder`;

function refuse(problem) {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const defaults = { only: undefined, peers: "all", runs: "5", timeout: "60", commits: "15000", seed: "1" };
  const names = [...Object.keys(defaults), "config", "generate"];
  const options = Object.fromEntries(names.map((name) => [name, { type: "string", default: defaults[name] }]));
  try {
    return parseArgs({ options: { ...options, help: { type: "boolean" } }, allowPositionals: true });
  } catch (error) {
    return refuse(error.message);
  }
}

function describe(repository) {
  const git = (...args) => execFileSync("git", ["-C", repository, ...args], { encoding: "utf8", stdio: "pipe" });
  try {
    const [commits, tags] = [Number(git("rev-list", "--count", "HEAD")), git("tag").split("\n").length - 1];
    return `${repository}: ${commits.toLocaleString("en")} commits, ${tags.toLocaleString("en")} tags`;
  } catch {
    return refuse(`${repository} is not a repository with commits`);
  }
}

function printTable(title, results) {
  const base = [...results].find(([job, { failure }]) => job.isBase && !failure)?.[1];
  const shown = (value, digits, unit = "") => (Number.isNaN(value) ? "" : value.toFixed(digits) + unit);
  console.log(`\n| ${title} | Time | User CPU | Peak memory | Ratio | Target |\n|---|---|---|---|---|---|`);
  for (const [{ name, target = "" }, { samples, failure }] of results) {
    const of = (key) => median(samples.map((sample) => sample[key]));
    const ratio = median(samples.map(({ seconds }, round) => seconds / base?.samples[round].seconds));
    const figures = [shown(of("seconds"), 3, " s"), shown(of("user"), 2, " s"), shown(of("megabytes"), 0, " MB")];
    console.log(
      `| ${[name, ...(failure ? [failure, "", "", ""] : [...figures, shown(ratio, 2)]), target].join(" | ")} |`,
    );
    if (failure && name.startsWith("trailnote")) process.exitCode = 1;
  }
}

const { values, positionals } = readArguments();
if (values.help) {
  console.log(USAGE);
  process.exit();
}
const [runs, timeout, commits, seed] = ["runs", "timeout", "commits", "seed"].map((name) =>
  /^[1-9]\d*$/.test(values[name]) ? Number(values[name]) : refuse(`--${name} takes a whole number above 0`),
);
if (!["all", "fast", "none"].includes(values.peers)) refuse(`--peers cannot be ${values.peers}`);
// npm runs scripts from the project's root.
const absolute = (name) => name && path.resolve(process.env.INIT_CWD ?? ".", name);

if (values.generate) {
  const dir = absolute(values.generate);
  if (fs.existsSync(dir)) refuse(`${dir} exists already`);
  await generateHistory(dir, commits, seed);
  console.log(describe(dir));
  process.exit();
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "trailnote-bench-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));
const isGenerated = positionals.length === 0;
const [repository, larger] = isGenerated ? [`${scratch}/history`, `${scratch}/larger`] : positionals.map(absolute);
const chosen = values.only?.split(",") ?? Object.keys(COMPARISONS).filter((name) => larger || name !== "scale");
for (const name of chosen) if (!Object.hasOwn(COMPARISONS, name)) refuse(`There is no comparison "${name}"`);
const isScaled = chosen.includes("scale");
if (isScaled && !larger) refuse("scale needs a second, larger repository");
if (isGenerated) await generateHistory(repository, commits, seed);
if (isGenerated && isScaled) await generateHistory(larger, 10 * commits, seed);

console.log(
  `${os.availableParallelism()} × ${os.cpus()[0]?.model}, Node ${process.version}, medians of ${runs} rounds`,
);
for (const dir of isScaled ? [repository, larger] : [repository]) console.log(describe(dir));
const setting = { larger, config: absolute(values.config), peers: values.peers, scratch };
for (const name of chosen) {
  const jobs = COMPARISONS[name](setting).flatMap((job) => (job ? { cwd: repository, ...job } : []));
  const results = await measure(jobs, { runs: name === "start-up" ? 6 * runs : runs, timeout, scratch });
  const hasNoPackages = [...results.values()].some(({ failure }) => /has no packages/.test(failure));
  if (!hasNoPackages || values.only) printTable(name, results);
}
