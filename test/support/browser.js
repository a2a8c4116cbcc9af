// The machine's own Chromium, started once for each test file that imports this.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll } from "vitest";
import { findProgram } from "./programs.js";
import { tempDir } from "./repo.js";

export const CHROMIUM = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
/** These flags stop it from using the network. */
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

let launched;
afterAll(async () => (await launched)?.close());

/** Opens the HTML from a file. `problems` collects errors, policy violations, dialogs and any further request. */
export async function openPage(html, { hash = "", dir = tempDir(), ...options } = {}) {
  launched ??= chromium.launch({ executablePath: CHROMIUM, args: QUIET });
  const file = path.join(dir, "index.html");
  fs.writeFileSync(file, html);
  const page = await (await launched).newPage(options);
  const problems = [];
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("dialog", (dialog) => problems.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on("request", (request) => request.isNavigationRequest() || problems.push(`request: ${request.url()}`));
  await page.goto(pathToFileURL(file).href + hash);
  return { page, problems };
}
