import { splitTag } from "@trailnote/core";
import { findPackages, type Project, planOptions } from "@trailnote/project";
import { surveyTags } from "@trailnote/release";
import { adoptChangelog } from "./changelog/adopt-changelog.js";
import { findConventions, findDefaultBump, sampleHistory } from "./conventions.js";
import { configOf, type Discovery } from "./discovery.js";
import { findLayout, withLayout } from "./layout.js";
import { findMonorepo, findPackageHabits } from "./packages.js";
import { findSorting } from "./sorting.js";
import { findLatestRelease, findTagHabits } from "./tags.js";
import { type Takeover, takeOver } from "./takeover/takeover.js";
import type { Trial } from "./trial.js";
import { findPackageVersionFiles, findVersionFiles } from "./version-files.js";

export interface Findings {
  readonly discoveries: readonly Discovery[];
  readonly takeover?: Takeover | undefined;
}

/** Works out the settings. What the current release tool is configured to do wins over what the history suggests. */
export async function discover(unset: Project, trial: Trial): Promise<Findings> {
  const { history } = unset;
  const { id: tip } = await history.head();
  if (tip === null) return { discoveries: [{ found: "There are no commits yet, so the defaults apply." }] };

  const layout = await findLayout(unset);
  const project = withLayout(unset, configOf(layout));
  const survey = await surveyTags(history, await planOptions(project, {}));
  const refs = await history.refs("refs/tags/");
  const tags = refs.flatMap((ref) => {
    const name = ref.name.slice("refs/tags/".length);
    const split = splitTag(name);
    return split ? [{ ...split, name, commit: ref.peeled }] : [];
  });
  const repository = { project, survey, tags, packages: await findPackages(project) };
  const { tool, takeover } = (await takeOver(repository, trial)) ?? {};
  const sample = await sampleHistory(history, tip);

  const aboutPackages = [
    ...layout.filter(({ config }) => !(tool?.listsPackages && config?.packages)),
    ...(tool?.listsPackages ? [] : await findPackageHabits(repository)),
    ...(takeover?.discoveries ?? []),
  ];
  if (!tool?.listsPackages) aboutPackages.push(...(await findMonorepo(repository, configOf(aboutPackages))));
  const { monorepo } = configOf(aboutPackages);
  const found = [
    ...(tool?.sortsCommits ? [] : findConventions(sample)),
    // In a monorepo each package has its own tags, so the repository needs no prefix.
    ...(monorepo ? [] : [findLatestRelease(survey)]),
    ...(await findTagHabits(history, survey, tip)),
    ...aboutPackages,
  ];
  found.push(...(await adoptChangelog(project, configOf(found), { isGenerated: tool?.sortsCommits === true })));
  found.push(...(await findVersionFiles(project, survey.tags.at(-1)?.version.text, configOf(found))));
  if (!tool?.listsPackages) found.push(...(await findPackageVersionFiles(repository, configOf(found))));
  if (tool?.sortsCommits) return { discoveries: found, takeover };

  found.push(...findDefaultBump(sample, configOf(found)));
  const asOneProject = { ...configOf(found), monorepo: false, sources: undefined, guess: true };
  const recent = await trial.notes(asOneProject, `${sample.line.at(-1)?.id}..${tip}`);
  const tagged = new Set(refs.map(({ peeled }) => peeled));
  found.push(...findSorting(recent?.releases[0]?.sections ?? [], tagged, configOf(found)));
  return { discoveries: found, takeover };
}
