import type { SourceContext, SourceNotes } from "@trailnote/core";
import { readTowncrierConfig, type TowncrierConfig } from "./config.js";
import { citeIssue, shownText } from "./entries.js";
import { type Fragment, isFragmentPath, readFragments, sectionOfType } from "./fragments.js";
import { type FragmentNote, towncrierLayout } from "./layout.js";

/** Reads the fragments of each package, as its towncrier configuration describes them. */
export async function towncrierSource(context: SourceContext): Promise<SourceNotes<FragmentNote>> {
  const configs = new Map<string | null, TowncrierConfig>();
  const notes: FragmentNote[] = [];
  for (const { name, folder } of context.packages) {
    const config = await readTowncrierConfig(context, folder);
    if (!config) continue;
    const fragments = await readFragments(context, config);
    // The root's configuration does not apply to a package that shows no sign of using it.
    const isInUse = fragments.length > 0 || config.file.startsWith(folder) || (await context.read(config.changelog));
    if (isInUse) configs.set(name, config);
    for (const fragment of fragments) notes.push({ ...noteFor(fragment, config), package: name ?? undefined });
  }

  if (!context.packages.some(({ folder }) => folder === "")) await warnOfRootFragments(context);
  if (configs.size === 0) {
    context.warn('"sources" lists towncrier, but no towncrier.toml or pyproject.toml has a [tool.towncrier] table');
  }
  return {
    notes,
    isNoteChange: (path) => [...configs.values()].some((config) => isFragmentPath(path, config)),
    layout(packageName) {
      const config = configs.get(packageName);
      const tagged = context.packages.find(({ name }) => name === packageName)?.taggedVersions ?? [];
      return config && towncrierLayout(context, config, tagged);
    },
  };
}

function noteFor(fragment: Fragment, config: TowncrierConfig): FragmentNote {
  const { path, type, issue } = fragment;
  // The changelog lists the issue of an empty fragment, so that fragment is an entry too.
  const bareIssue = issue !== undefined && type.showsContent ? citeIssue(issue, config) : "";
  return {
    fragment,
    path,
    text: shownText(fragment, config).trim() || bareIssue,
    markup: config.markup,
    section: sectionOfType(type),
    references: /^\d+$/.test(issue ?? "") ? [`#${issue}`] : [],
  };
}

async function warnOfRootFragments(context: SourceContext): Promise<void> {
  const config = await readTowncrierConfig(context, "");
  const [fragment] = config ? await readFragments(context, config) : [];
  if (!fragment) return;
  context.warn(`the fragments in ${fragment.section.folder} belong to no package, so they are left out`);
}
