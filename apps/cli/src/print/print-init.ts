import { stripControls } from "@trailnote/core";
import { init } from "@trailnote/init";
import { colouredNotes } from "../terminal/coloured-notes.js";
import type { CommonFlags } from "../terminal/flags.js";
import { print } from "../terminal/output.js";
import { styleFor } from "../terminal/style.js";
import { withTerminal } from "../terminal/with-terminal.js";

export async function printInit(flags: CommonFlags & { hook?: boolean; dryRun?: boolean }): Promise<void> {
  const { discoveries, file, text, preview, existing, hook } = await init({
    ...withTerminal(flags),
    executable: process.argv[1] ?? "",
  });
  const style = styleFor("stdout");
  for (const { found, config: own = {} } of discoveries) {
    const settings = Object.entries(own).map(([key, value]) =>
      key === "packages" ? key : `${key}: ${JSON.stringify(value)}`,
    );
    print(
      `- ${stripControls(found)}${settings.length > 0 ? ` -> ${style.green(stripControls(settings.join(", ")))}` : ""}\n`,
    );
  }
  if (preview) {
    const what = preview.releases[0]?.released ? "The latest release" : "The work so far";
    print(`\n${what} would read:\n\n${colouredNotes(preview, { packageNames: true }, style)}`);
  }
  if (flags.dryRun) print(`\n${stripControls(file)} would hold:\n${text}`);
  else
    print(
      existing
        ? `Kept ${stripControls(existing)}.\n`
        : `\nWrote ${stripControls(file)}. To see the notes, run: trailnote\n`,
    );
  if (hook)
    print(`${hook.isInstalled ? "Kept" : flags.dryRun ? "Would install" : "Installed"} ${stripControls(hook.file)}.\n`);
}
