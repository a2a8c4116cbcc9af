import { someOf, stripControls } from "@trailnote/core";
import { type InitResult, init } from "@trailnote/init";
import { colouredNotes } from "../terminal/coloured-notes.js";
import type { CommonFlags } from "../terminal/flags.js";
import { print } from "../terminal/output.js";
import { styleFor } from "../terminal/style.js";
import { withTerminal } from "../terminal/with-terminal.js";

/** A setting with a longer value is shown by its name only. */
const LONGEST_VALUE = 60;
/** One release of a large monorepo can differ in many tags. */
const MOST_DIFFERENCES = 5;

export async function printInit(flags: CommonFlags & { hook?: boolean; dryRun?: boolean }): Promise<void> {
  const result = await init({ ...withTerminal(flags), executable: process.argv[1] ?? "" });
  const { discoveries, takeover, replayed = [], preview } = result;
  printDiscoveries(
    "Found in the repository",
    discoveries.filter((one) => !takeover?.discoveries.includes(one)),
  );
  if (takeover) printTakeover(takeover);
  if (replayed.length > 0) printReplay(replayed);
  if (preview) {
    const heading = preview.releases[0]?.released ? "The latest release would read:" : "The work so far would read:";
    const style = styleFor("stdout");
    print(`${style.bold(heading)}\n\n${colouredNotes(preview, { packageNames: true }, style).trimEnd()}\n\n`);
  }
  printOutcome(result, flags.dryRun ?? false);
}

function printPart(heading: string, lines: readonly string[]): void {
  if (lines.length > 0)
    print(`${styleFor("stdout").bold(stripControls(heading))}\n${lines.map((line) => `  ${line}\n`).join("")}\n`);
}

function printDiscoveries(heading: string, discoveries: InitResult["discoveries"]): void {
  const lines = discoveries.flatMap(({ found, config = {} }) => {
    const settings = Object.entries(config).map(([name, value]) => {
      const json = JSON.stringify(value);
      return json.length > LONGEST_VALUE ? name : `${name}: ${json}`;
    });
    const sets = styleFor("stdout").green(stripControls(`Sets ${settings.join(", ")}`));
    return [`- ${stripControls(found)}`, ...(settings.length > 0 ? [`  ${sets}`] : [])];
  });
  printPart(heading, lines);
}

function printTakeover({ tool, file, discoveries, skipped, unneeded }: NonNullable<InitResult["takeover"]>): void {
  const needless = unneeded.length > 0 ? [{ found: `These options need no setting: ${unneeded.join(", ")}.` }] : [];
  printDiscoveries(`Taken over from ${tool} (${file})`, [...discoveries, ...needless]);

  const namesByAdvice = new Map<string, Set<string>>();
  for (const { name, advice } of skipped) namesByAdvice.set(advice, (namesByAdvice.get(advice) ?? new Set()).add(name));
  const lines = [...namesByAdvice].flatMap(([advice, names]) => [
    `- ${styleFor("stdout").yellow(stripControls([...names].join(", ")))}`,
    `  ${stripControls(advice)}`,
  ]);
  printPart("Not taken over", lines);
}

function printReplay(replayed: NonNullable<InitResult["replayed"]>): void {
  const different = replayed.filter(({ differences }) => differences.length > 0);
  const same = replayed.length - different.length;
  const lines = different.flatMap(({ tags, differences }) => {
    const more = differences.length - MOST_DIFFERENCES;
    const shown = differences.slice(0, MOST_DIFFERENCES).map((sentence) => `- ${stripControls(sentence)}`);
    return more > 0
      ? [...shown, `- The release of ${stripControls(someOf(tags))} differs in ${more} more tags.`]
      : shown;
  });
  const summary = `With these settings, ${same} of ${replayed.length} recent releases would get the same version.`;
  printPart("Checked against past releases", [summary, ...lines]);
}

function printOutcome({ file, text, existing, hook, takeover }: InitResult, isDryRun: boolean): void {
  if (isDryRun) print(`${stripControls(file)} would contain:\n${text}`);
  else print(existing ? `Kept ${stripControls(existing)}.\n` : `Wrote ${stripControls(file)}.\n`);
  if (hook) {
    const verb = hook.isInstalled ? "Kept" : isDryRun ? "Would install" : "Installed";
    print(`${verb} ${stripControls(hook.file)}.\n`);
  }
  if (isDryRun || existing) return;
  if (takeover)
    print(`The files of ${takeover.tool} were not changed. Turn it off in CI before Trailnote's first release.\n`);
  print("\nCommit the configuration, with a trailer that keeps the commit out of the notes:\n");
  print(`  git add ${stripControls(file)}\n`);
  print('  git commit -m "Set up Trailnote" -m "Changelog: skip"\n');
  print("\nThen run:\n");
  print("  trailnote                    to read the notes of the next release\n");
  print("  trailnote release --dry-run  to see what releasing it would change\n");
}
