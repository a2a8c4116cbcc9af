import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";

/**
 * Node cannot report a child process's peak memory, so each command runs under `time`, in either its GNU or its BSD
 * form.
 */
const TIME = [
  { flags: ["-f", "%U user %S sys\n%M maximum resident set size"], unit: 1024 },
  { flags: ["-l"], unit: 1 },
].find(({ flags }) => spawnSync("/usr/bin/time", [...flags, "true"]).status === 0);

async function runOnce({ command, cwd }, { scratch, timeout }) {
  const [program, ...args] = TIME ? ["/usr/bin/time", ...TIME.flags, ...command] : command;
  // A new home folder keeps out the user's settings. It also stops git-cliff's update check, which runs only when its
  // cache is a day old. NODE_EXTRA_CA_CERTS is left out because it would slow down every start of Node.
  const env = { PATH: process.env.PATH, HOME: scratch, XDG_CACHE_HOME: scratch };
  const output = fs.openSync(path.join(scratch, "output"), "w");
  const start = performance.now();
  const child = spawn(program, args, { cwd, env, detached: true, stdio: ["ignore", output, "pipe"] });
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr = (stderr + chunk).slice(-4096);
  });
  const stop = () => process.kill(-child.pid, "SIGKILL");
  const interrupt = () => stop() && process.exit(130);
  const timer = setTimeout(stop, 1000 * timeout);
  process.once("SIGINT", interrupt);
  const [status] = await once(child, "close");
  const seconds = (performance.now() - start) / 1000;
  clearTimeout(timer);
  process.off("SIGINT", interrupt);
  fs.closeSync(output);

  if (seconds >= timeout) return { failure: `over ${timeout} s` };
  if (status !== 0) return { failure: `failed: ${stderr.trim().split("\n")[0]}` };
  const figure = (pattern) => Number(stderr.match(pattern)?.at(-1));
  const megabytes = (figure(/\d+(?= +maximum resident)/g) * TIME?.unit) / 2 ** 20;
  return { seconds, cpu: figure(/[\d.]+(?= user)/g) + figure(/[\d.]+(?= sys)/g), megabytes };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Runs the jobs in turn, round after round, so that a change in the machine's load affects all of them equally. Returns
 * each job's `samples`, or its `failure`. A job that fails is not run again.
 */
export async function measure(jobs, options) {
  const results = new Map(jobs.map((job) => [job, { samples: [] }]));
  for (let round = 0; round < options.runs; round++) {
    for (const [job, result] of results) {
      if (result.failure) continue;
      job.setUp?.();
      const sample = await runOnce(job, { ...options, timeout: job.isSlowPeer ? options.timeout : 3600 });
      result.failure = sample.failure;
      result.samples.push(sample);
    }
  }
  return results;
}
