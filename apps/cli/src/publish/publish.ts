import { stripControls } from "@trailnote/core";
import type { CommonFlags } from "../commands/common-flags.js";
import type { ReportFlags } from "../commands/format-flag.js";
import type { DestinationFlags } from "../commands/publish.js";
import type { SelectionFlags } from "../commands/selection-flags.js";
import { inProject } from "../terminal/in-project.js";
import { print, tell, warn } from "../terminal/output.js";
import { styleFor } from "../terminal/style.js";
import { apiClient } from "./api-client.js";
import { type Destination, findDestination } from "./destination.js";
import type { Publication } from "./forges/forge.js";
import { publications } from "./publications.js";
import { type Outcome, putRelease, requireTag } from "./put-release.js";
import { findToken } from "./token.js";

type Flags = CommonFlags & SelectionFlags & DestinationFlags & ReportFlags & { dryRun?: boolean };

/** One item of `--format json`. */
interface Report extends Pick<Publication, "tag" | "prerelease" | "notes"> {
  readonly action: Outcome["action"] | "dry-run";
  readonly url: string | null;
}

const VERBS: Readonly<Record<Outcome["action"], string>> = {
  created: "Created",
  updated: "Updated",
  unchanged: "Unchanged",
};

export function publish(flags: Flags): Promise<void> {
  return inProject(flags, async (project) => {
    const links = project.settings.links || undefined;
    const destination = findDestination(await project.history.remoteUrl(), links, flags, process.env);
    const all = await publications(project, flags, destination);
    const isText = flags.format === "text";
    const releases = flags.dryRun ? preview(destination, all, isText) : await send(destination, all, isText);
    if (!isText) print(`${JSON.stringify({ schemaVersion: 1, forge: destination.name, releases }, null, 2)}\n`);
  });
}

function preview({ forge, api }: Destination, all: readonly Publication[], isText: boolean): Report[] {
  return all.map(({ tag, prerelease, notes }, at) => {
    const label = `${styleFor("stderr").yellow("Would publish")} `;
    tell(`${tag}${prerelease ? " as a prerelease" : ""} on ${forge.title}, through ${api.href}`, label);
    if (isText) print(at < all.length - 1 ? `${notes}\n` : notes);
    return { tag, prerelease, action: "dry-run", url: null, notes };
  });
}

async function send(destination: Destination, all: readonly Publication[], isText: boolean): Promise<Report[]> {
  const { forge } = destination;
  const api = apiClient(destination, findToken(destination, process.env), warn);
  for (const publication of all) await requireTag(forge, api, publication);

  const reports: Report[] = [];
  for (const publication of all) {
    const { tag, prerelease, notes } = publication;
    const { action, release, replaced } = await putRelease(forge, api, publication);
    const url = release.url && stripControls(api.redact(release.url));
    if (replaced.length > 0) {
      warn(
        api.redact(`the release ${tag} no longer has these lines:\n${replaced.map((line) => `  ${line}`).join("\n")}`),
      );
    }
    if (release.draft) warn(`the release ${tag} is a draft, and stays one`);
    if (isText) print(`${styleFor("stdout").green(VERBS[action])} ${stripControls(tag)}${url ? `: ${url}` : ""}\n`);
    reports.push({ tag, prerelease, action, url, notes });
  }
  return reports;
}
