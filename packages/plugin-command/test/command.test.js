import fs from "node:fs";
import os from "node:os";
import { expect, test } from "vitest";
import plugin from "../src/index.js";

async function publish(command, more) {
  const lines = [];
  const say = (line) => lines.push(line);
  const context = { root: os.tmpdir(), folder: "", notes: "- `$(id)`\n", isCheckedOut: true, tell: say, warn: say };
  await plugin({ command }).publish({ version: "1.0.0", tag: "$(id)/v1.0.0", package: null }, { ...context, ...more });
  return lines;
}

test("the release is in the environment as it is, and the notes' file goes afterwards", async () => {
  const [release, file, notes] = await publish(
    'echo "$TRAILNOTE_VERSION,$TRAILNOTE_TAG,$TRAILNOTE_PACKAGE"; echo "$TRAILNOTE_NOTES_FILE"; cat "$TRAILNOTE_NOTES_FILE"',
  );
  expect(release).toBe("1.0.0,$(id)/v1.0.0,");
  expect(notes).toBe("- `$(id)`");
  expect(fs.existsSync(file)).toBe(false);
});

test("a failure gives the status", async () => {
  await expect(publish("exit 3")).rejects.toThrow("status 3 for $(id)/v1.0.0");
});

test("files that differ from the tag's are refused", async () => {
  const verified = plugin({ command: "true" }).verifyPublish([{ tag: "v1.0.0", changedFiles: ["code.js"] }]);
  await expect(verified).rejects.toThrow("differ from those of v1.0.0: code.js");
});
