// The entry for `trailnote interpret-trailers` with none of the program's own flags, as commit hooks run it. It is
// bundled on its own: commander and twenty shared chunks took three times as long as the work.
import { readFlags } from "../commands/git-flags.js";
import { reportFailure } from "../terminal/failure.js";
import { FLAGS } from "./flags.js";
import { interpretTrailers } from "./interpret-trailers.js";

async function main(words: string[]): Promise<void> {
  const rest = words.includes("--") ? words.splice(words.indexOf("--")).slice(1) : null;
  const flags = readFlags(words, FLAGS, "interpret-trailers", true);
  await interpretTrailers({ cwd: process.cwd(), backend: "auto", flags, rest });
}

main(process.argv.slice(3)).catch(reportFailure);
