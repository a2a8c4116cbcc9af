import type { PackageSpec, WrittenOptions } from "@trailnote/release";
import { changelogPath } from "../config/changelog-path.js";
import type { Project } from "../open/project.js";
import type { SourceRequest } from "../written/written-options.js";

/** The source that releases the section which `trailnote draft` writes. */
export const DRAFT_SOURCE = "unreleased";

/** The planner's way to the written notes, if the project has any. Otherwise none of their code is loaded. */
export async function writtenSources(project: Project, request: SourceRequest): Promise<WrittenOptions | undefined> {
  const names = new Set(project.settings.sources?.filter((name) => name !== "commits"));
  if (request.isDraft || (!names.has(DRAFT_SOURCE) && (await hasDraft(project, request.packages))))
    names.add(DRAFT_SOURCE);
  if (names.size === 0) return undefined;
  return (await import("../written/written-options.js")).writtenOptions(project, [...names], request);
}

/** The opening of the draft's comment, in the encodings that a changelog may have. */
const DRAFT_MARKS = ["<!-- ", ".. "].flatMap((opening) =>
  (["utf8", "utf16le"] as const).map((encoding) => Buffer.from(`${opening}trailnote draft up to `, encoding)),
);

async function hasDraft({ root, settings, files }: Project, packages?: readonly PackageSpec[]): Promise<boolean> {
  for (const spec of packages ?? [undefined]) {
    const path = changelogPath(root, settings, spec);
    // A changelog that cannot be read is reported by the commands that need it.
    const bytes = path === null ? null : await files.read(path).catch(() => null);
    const buffer = bytes && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    if (buffer && DRAFT_MARKS.some((mark) => buffer.includes(mark))) return true;
  }
  return false;
}
