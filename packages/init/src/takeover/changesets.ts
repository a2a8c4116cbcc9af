import { someOf } from "@trailnote/core";
import type { Workspace } from "@trailnote/project";
import { packagesTaggedBy } from "@trailnote/release";
import picomatch from "picomatch";
import type { Discovery } from "../discovery.js";
import type { Repository } from "../repository.js";
import { firstConfig } from "./config-files.js";
import type { Options } from "./options.js";
import { TEMPLATE_ADVICE, type Tool } from "./tool.js";

/** The `changesets` source writes what these generators write. */
const FOLLOWED_GENERATOR = /^@changesets\/(?:cli\/changelog|changelog-git|changelog-github)$/;

/** The `changesets` source itself is set along with the changelog, as every source of written notes is. */
export const changesets: Tool = {
  name: "Changesets",
  find: (project) => firstConfig(project, [".changeset/config.json"]),
  async read(options, repository) {
    const isMonorepo = repository.packages.some(({ path }) => path !== "");
    const discoveries: Discovery[] = [
      ...(isMonorepo ? [{ found: "Each package is released separately.", config: { monorepo: true } }] : []),
      ...readGroups(options, repository.packages),
      ...readReleasedPackages(options, repository),
      ...readDependents(options),
    ];
    if (options.peek("changelog") === false) {
      options.flag("changelog");
      discoveries.push({ found: "No changelog is written (changelog).", config: { changelog: false } });
    } else if (FOLLOWED_GENERATOR.test(String([options.peek("changelog")].flat()[0]))) options.unneeded("changelog");
    else options.skip("changelog", TEMPLATE_ADVICE);

    options.unneeded("baseBranch");
    options.skip("commit", 'A release is always committed. Set its subject with "releaseSubject".', {
      unless: [true, false],
    });
    options.skip(
      "access",
      'To publish, set "publish": { "npm": true }, and put "publishConfig": { "access": "public" } in each scoped package.',
      { unless: ["restricted"] },
    );
    options.skip(
      "changedFilePatterns",
      'List the files that do not count under "exclude" in each package\'s settings.',
      { unless: [["**"]] },
    );
    options.skip("snapshot", "`trailnote publish --snapshot` has one format for its versions.");
    for (const key of ["prettier", "format"]) options.skip(key, "Trailnote runs no formatter.", { unless: [false] });
    return discoveries;
  },
};

/** The names that match a list of globs, in which a later `!glob` takes names out again. */
function namesMatching(globs: readonly string[], packages: readonly Workspace[]): string[] {
  const tests = globs
    .filter((glob) => /[^!]/.test(glob))
    .map((glob) => ({ isNegated: glob.startsWith("!"), matches: picomatch(glob.replace(/^!/, "")) }));
  const isListed = (name: string): boolean => tests.findLast(({ matches }) => matches(name))?.isNegated === false;
  return packages.map(({ name }) => name).filter(isListed);
}

function readGroups(options: Options, packages: readonly Workspace[]): Discovery[] {
  const isGroups = (value: unknown): value is string[][] =>
    Array.isArray(value) &&
    value.every((group) => Array.isArray(group) && group.every((name) => typeof name === "string"));
  const grouped = new Set<string>();
  const groupsAt = (key: string): string[][] =>
    (options.take(key, isGroups) ?? []).flatMap((globs, index) => {
      const names = namesMatching(globs, packages).filter((name) => !grouped.has(name));
      for (const name of names) grouped.add(name);
      if (names.length < 2) options.report(`${key}.${index}`, "The group matches fewer than two packages.");
      return names.length < 2 ? [] : [names];
    });

  const [versioning, linked] = [groupsAt("fixed"), groupsAt("linked")];
  const discoveries: Discovery[] = [];
  if (versioning.length > 0) {
    discoveries.push({
      found: "The packages of a group are released together under one version (fixed).",
      config: { versioning },
    });
  }
  if (linked.length > 0) {
    discoveries.push({
      found: "The packages of a group take their versions from one series (linked).",
      config: { linked },
    });
  }
  return discoveries;
}

function readReleasedPackages(options: Options, { packages, tags }: Repository): Discovery[] {
  const both = options.flag("privatePackages");
  const separately = options.table("privatePackages");
  const [isVersioned, isTagged] = [both ?? separately.flag("version"), both ?? separately.flag("tag")];
  const privateOnes = packages.filter((one) => one.private && one.version !== undefined && one.path !== "");
  if (isVersioned && !isTagged && privateOnes.length > 0) {
    separately.skip(
      "version",
      'Trailnote tags every package that it versions. To release a private package, name it under "packages".',
    );
  }

  const ignored = namesMatching(options.texts("ignore") ?? [], packages);
  const others = privateOnes.filter(({ name }) => !ignored.includes(name));
  const discoveries: Discovery[] = [];
  const setEach = (found: string, names: readonly string[], settings: { ignore?: boolean }): void => {
    const config = { packages: Object.fromEntries(names.map((name) => [name, settings])) };
    if (names.length > 0) discoveries.push({ found: `${found}: ${someOf(names)}.`, config });
  };
  setEach("These packages are never released (ignore)", ignored, { ignore: true });
  if (isTagged) {
    setEach(
      "These private packages are released too (privatePackages)",
      others.map(({ name }) => name),
      {},
    );
  } else {
    // Trailnote would release a private package that has a release tag.
    const onceTagged = others.filter((one) => tags.some((tag) => packagesTaggedBy(tag.name, [one]).length > 0));
    setEach(
      "These private packages are no longer released (privatePackages)",
      onceTagged.map(({ name }) => name),
      { ignore: true },
    );
  }
  return discoveries;
}

function readDependents(options: Options): Discovery[] {
  const experimental = options.table("___experimentalUnsafeOptions_WILL_CHANGE_IN_PATCH");
  const isAlways = experimental.text("updateInternalDependents") === "always";
  experimental.skip(
    "onlyUpdatePeerDependentsWhenOutOfRange",
    "A package is released for a peer dependency only when the new version is outside its range.",
    { unless: [true] },
  );
  options.skip(
    "bumpVersionsWithWorkspaceProtocolOnly",
    "Trailnote follows every range that admits the workspace's own copy of a package.",
    { unless: [false] },
  );
  options.skip(
    "updateInternalDependencies",
    'A range that admits the new version stays as it is. To raise it and release the dependent, set "updateDependents": "always".',
    { unless: isAlways ? ["patch"] : [] },
  );
  const found = "A package is released whenever one of its dependencies is (updateInternalDependents).";
  return isAlways ? [{ found, config: { updateDependents: "always" } }] : [];
}
