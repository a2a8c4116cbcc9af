import { compileGlob, type SourceContext, TrailnoteError } from "@trailnote/core";
import { sectionOfTitle } from "@trailnote/core/internal";
import { inFolder } from "@trailnote/manifests";
import { refuseConflictMarkers } from "../conflict-markers.js";
import type { FragmentType, TowncrierConfig, TowncrierSection } from "./config.js";

export interface Fragment {
  readonly path: string;
  readonly section: TowncrierSection;
  readonly type: FragmentType;
  /** Undefined for an orphan, which belongs to no issue. */
  readonly issue: string | undefined;
  /** Tells apart the fragments of one issue and type. */
  readonly counter: number;
  readonly content: string;
}

const ALWAYS_IGNORED = [".gitignore", ".gitkeep", ".keep", "readme", "readme.md", "readme.rst"];

export async function readFragments(
  context: Pick<SourceContext, "list" | "read" | "warn">,
  config: TowncrierConfig,
): Promise<Fragment[]> {
  const ignored = [...ALWAYS_IGNORED, ...config.ignore].map((pattern) => compileGlob(pattern.toLowerCase()));
  const ownFiles = [config.template, config.changelog, config.file];
  const fragments: Fragment[] = [];
  for (const section of config.sections) {
    const pathsByIdentity = new Map<string, string>();
    const names = await context.list(section.folder);
    for (const name of names) {
      const path = inFolder(section.folder, name);
      if (ownFiles.includes(path) || ignored.some((matches) => matches(name.toLowerCase()))) continue;
      const parsed = parseName(name, config);
      if (!parsed && name.startsWith(".")) continue;
      if (!parsed) {
        const types = config.types.map(({ id }) => id).join(", ");
        context.warn(`${path} is left out, because its name has no fragment type. Expected one of: ${types}`);
        continue;
      }

      const { issue, type, counter } = parsed;
      if (issue !== undefined) {
        if (config.issuePattern?.test(issue) === false) {
          const message = `${path}: "${issue}" does not match the issue_pattern in ${config.file}`;
          throw new TrailnoteError("bad-fragment", message, "Rename the file, then try again.");
        }
        const identity = `${issue}.${type.id}.${counter}`;
        const twin = pathsByIdentity.get(identity);
        if (twin !== undefined) {
          const remedy = `Delete one of them, or number one, as in ${issue}.${type.id}.${counter + 1}.`;
          throw new TrailnoteError("bad-fragment", `${twin} and ${path} have the same issue and type`, remedy);
        }
        pathsByIdentity.set(identity, path);
      }

      const stored = (await context.read(path)) ?? "";
      // Fragments share a text through symbolic links. In a commit, or on Windows, a link reads as its target's name.
      const content = names.includes(stored) ? ((await context.read(inFolder(section.folder, stored))) ?? "") : stored;
      refuseConflictMarkers(path, content);
      fragments.push({ ...parsed, path, section, content });
    }
  }
  return fragments.sort((a, b) => a.counter - b.counter);
}

/** True also for a fragment that has since been renamed or deleted. */
export function isFragmentPath(path: string, config: TowncrierConfig): boolean {
  const name = path.slice(path.lastIndexOf("/") + 1);
  return config.sections.some(({ folder }) => inFolder(folder, name) === path) && parseName(name, config) !== undefined;
}

/** A name is `<issue>.<type>`, then an optional counter and any extension. The issue may have dots of its own. */
function parseName(name: string, config: TowncrierConfig): Pick<Fragment, "issue" | "type" | "counter"> | undefined {
  const parts = name.split(".");
  const typeAt = parts.findLastIndex((part, at) => at > 0 && config.types.some(({ id }) => id === part));
  const type = config.types.find(({ id }) => id === parts[typeAt]);
  if (!type) return undefined;

  const written = parts.slice(0, typeAt).join(".").trim();
  const issue = written.replace(/^0+(?=\d+$)/, "");
  const isOrphan = issue === "" || (config.orphanPrefix !== "" && issue.startsWith(config.orphanPrefix));
  const counter = parts[typeAt + 1] ?? "";
  return { issue: isOrphan ? undefined : issue, type, counter: /^\d+$/.test(counter) ? Number(counter) : 0 };
}

/** The id of the built-in section that a type stands for, or else the type's title. */
export function sectionOfType({ id, title }: FragmentType): string {
  // The title can say more than the id, as "Removals and breaking changes" does for `removal`.
  if (/(?<!non-?)breaking|incompatible/i.test(title)) return "breaking";
  return sectionOfTitle(id) ?? sectionOfTitle(title) ?? title;
}
