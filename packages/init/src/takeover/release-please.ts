import type { Config } from "@trailnote/built-ins";
import { type Bump, someOf } from "@trailnote/core";
import type { Discovery } from "../discovery.js";
import { PRESET_TYPES, typePattern, typeSettings, type VisibleType, visibleTypes } from "./commit-types.js";
import type { Options } from "./options.js";
import { findReleasePleaseConfig } from "./release-please-config.js";
import { type ListedPackage, listedPackages, readPackages } from "./release-please-packages.js";
import { TEMPLATE_ADVICE, type Tool } from "./tool.js";

export const releasePlease: Tool = {
  name: "release-please",
  sortsCommits: true,
  listsPackages: true,
  find: findReleasePleaseConfig,
  async read(options, repository) {
    const packages = await listedPackages(options, repository);
    const tables = packages.length > 0 ? packages.map((one) => one.options) : [options];
    const belowOne = packages.filter(({ version = "0" }) => version.startsWith("0")).map((one) => one.options);
    const discoveries = [
      ...(await readPackages(packages, repository)),
      ...readPlugins(options, packages),
      ...readSections(tables),
      ...readRulesBelowOne(tables, belowOne.length > 0 ? belowOne : tables),
      ...readReleaseOptions(tables),
    ];
    for (const table of tables) accountForTheRest(table);
    return discoveries;
  },
};

/**
 * release-please sets most options for each package, where Trailnote has one setting for all. This keeps the table with
 * the commonest value, and reports the option in the tables that have another.
 */
function commonest(tables: readonly Options[], key: string, valueIn = (table: Options) => table.peek(key)): Options {
  const byValue = new Map<string | undefined, Options[]>();
  for (const table of tables) {
    const value = JSON.stringify(valueIn(table));
    byValue.set(value, [...(byValue.get(value) ?? []), table]);
  }
  const [most = [], ...others] = [...byValue.values()].sort((a, b) => b.length - a.length);
  for (const table of others.flat())
    table.report(key, "Trailnote has one setting for all packages, and takes the value that most of them have.");
  const [chosen] = most;
  // The caller reads the chosen table's value, and that accounts for the option in the other tables too.
  for (const table of tables) if (table !== chosen) table.take(key, (_): _ is unknown => true);
  return chosen as Options;
}

const commonFlag = (tables: readonly Options[], key: string): boolean =>
  commonest(tables, key, (table) => table.peek(key) ?? false).flag(key) ?? false;

const DEFAULT_TYPES: readonly VisibleType[] = [...PRESET_TYPES, { type: "deps", title: "Dependencies" }];

/** Some release types show one more commit type by default. */
function defaultTypes(releaseType = ""): readonly VisibleType[] {
  if (releaseType === "php") return [...DEFAULT_TYPES, { type: "chore", title: "Miscellaneous Chores" }];
  const showsDocs = /^(?:python|java|maven|r$|(?:go|ruby|dotnet|php)-yoshi)/.test(releaseType);
  return showsDocs ? [...DEFAULT_TYPES, { type: "docs", title: "Documentation" }] : DEFAULT_TYPES;
}

const HIDE_RELEASE_COMMITS: Discovery = {
  found: "release-please's own release commits are not listed among the chores.",
  config: { rules: [{ subject: `${typePattern("chore")}release\\b`, hide: true, bump: "none" }] },
};

function readSections(tables: readonly Options[]): Discovery[] {
  const key = "changelog-sections";
  const table = commonest(tables, key, (one) => one.peek(key) ?? defaultTypes(one.text("release-type")));
  const items = table.tables(key);
  const visible = items ? visibleTypes(items) : defaultTypes(table.text("release-type"));
  const bumpOf = (type: string, isShown: boolean): Bump => {
    if (!isShown) return "none";
    return type === "feat" || type === "feature" ? "minor" : "patch";
  };
  const types = [...new Set(visible.map(({ type }) => type))].join(", ");
  return [
    {
      found: `Only these commit types are listed, and each makes a release${items ? ` (${key})` : ""}: ${types}.`,
      config: typeSettings(visible, bumpOf),
    },
    {
      found: "Each conventional line in a commit's body gives an entry too.",
      config: { builtins: { conventional: { bodies: true } } },
    },
    ...(visible.some(({ type }) => type === "chore") ? [HIDE_RELEASE_COMMITS] : []),
  ];
}

/** Only the packages that are still below 1.0.0 have a say. */
function readRulesBelowOne(tables: readonly Options[], belowOne: readonly Options[]): Discovery[] {
  const [forBreaking, forFeatures] = ["bump-minor-pre-major", "bump-patch-for-minor-pre-major"];
  for (const table of tables) for (const key of [forBreaking, forFeatures]) table.flag(key);
  const discoveries: Discovery[] = [
    commonFlag(belowOne, forBreaking)
      ? { found: `Below 1.0.0, a breaking change gives a minor version (${forBreaking}).` }
      : { found: "Below 1.0.0, a breaking change gives 1.0.0.", config: { majorBelowOne: true } },
  ];
  if (commonFlag(belowOne, forFeatures)) {
    discoveries.push({
      found: `Below 1.0.0, a feature gives a patch (${forFeatures}).`,
      config: { minorBelowOne: false },
    });
  }
  return discoveries;
}

function readPlugins(options: Options, packages: readonly ListedPackage[]): Discovery[] {
  const groups: string[][] = [];
  let workspacePlugin: string | undefined;
  for (const [index, written] of (options.list("plugins") ?? []).entries()) {
    const type = typeof written === "string" ? written : String(Object(written).type);
    const plugin = options.child(written, `plugins.${type}`);
    plugin.text("type");
    plugin.unneeded("merge", "groupName");
    if (type === "node-workspace" || type === "cargo-workspace") {
      workspacePlugin = type;
      plugin.skip(
        "updatePeerDependencies",
        "A peer dependency's range changes only when the new version is outside it.",
        { unless: [false] },
      );
    } else if (type === "linked-versions") {
      const components = plugin.texts("components") ?? [];
      const members = packages.filter(
        ({ component, name }) => components.includes(component) && !groups.flat().includes(name),
      );
      if (members.length > 1) groups.push(members.map(({ name }) => name));
      else options.report(`plugins.${index}`, "This linked-versions group matches fewer than two packages.");
    } else plugin.skipAll("Trailnote has no matching plugin.");
  }

  const discoveries: Discovery[] = [];
  if (groups.length > 0) {
    const found = `These packages are released together (linked-versions): ${groups.map(someOf).join("; ")}.`;
    discoveries.push({ found, config: { versioning: groups } });
  }
  return [...discoveries, ...readDependents(options, packages, workspacePlugin)];
}

function readDependents(options: Options, packages: readonly ListedPackage[], plugin: string | undefined): Discovery[] {
  const names = new Set(packages.map(({ name }) => name));
  const kinds = packages
    .flatMap(({ workspace }) => workspace?.dependencies ?? [])
    .flatMap(({ name, kind = "normal" }) => (names.has(name) ? [kind] : []));
  const linksAlways = options.flag("always-link-local") ?? true;
  if (plugin === undefined) {
    const found = "With no workspace plugin, a package is never released for one of its dependencies.";
    return kinds.includes("normal") ? [{ found, config: { updateDependents: "never" } }] : [];
  }
  const discoveries: Discovery[] = [];
  if (linksAlways) {
    const found = `A package is released whenever one of its dependencies is (${plugin}).`;
    discoveries.push({ found, config: { updateDependents: "always" } });
  }
  if (kinds.includes("development")) {
    const found = `A development dependency releases its dependent too (${plugin}).`;
    discoveries.push({ found, config: { releaseDevDependents: true } });
  }
  return discoveries;
}

function readReleaseOptions(tables: readonly Options[]): Discovery[] {
  const discoveries: Discovery[] = [];
  const add = (found: string, config: Config) => discoveries.push({ found, config });
  if (commonFlag(tables, "draft")) add("Releases on the forge stay drafts (draft).", { publish: { draft: true } });
  if (commonFlag(tables, "skip-github-release")) {
    add("No release is made on the forge (skip-github-release).", { publish: { forge: false } });
  }
  if (commonest(tables, "signoff").text("signoff")) {
    add("Release commits are signed off, in the name of whoever commits them (signoff).", { signoff: true });
  }

  const lists = tables.flatMap((table) =>
    ["label", "labels", "extra-label", "extra-labels"].flatMap((key) => table.texts(key) ?? []),
  );
  const labels = [...new Set(lists.flatMap((list) => list.split(",")).map((label) => label.trim()))].filter(Boolean);
  if (labels.length > 0) add("The release pull request gets labels (label, extra-label).", { propose: { labels } });

  const [own, grouped] = ["pull-request-title-pattern", "group-pull-request-title-pattern"].map((key) =>
    commonest(tables, key).text(key),
  );
  const title = tables.length > 1 ? (grouped ?? own) : (own ?? grouped);
  const releaseSubject = title
    ?.replace(/\$\{version\}/g, tables.length > 1 ? "{tag}" : "{version}")
    .replace(/\$\{branch\}/g, "{tag}")
    .replace(/\(?\$\{\w+\}\)?/g, "")
    .replace(/ {2,}/g, " ")
    .trim();
  if (releaseSubject) add("The release commit has its own subject (pull-request-title-pattern).", { releaseSubject });
  return discoveries;
}

function accountForTheRest(options: Options): void {
  // These steer release-please's searches through GitHub's API, and the state that it keeps outside git.
  options.unneeded("release-search-depth", "commit-search-depth", "commit-batch-size", "sequential-calls");
  options.unneeded("release-label", "always-update", "force-tag-creation", "component-no-space", "last-release-sha");
  options.unneeded("token", "command", "monorepo-tags", "handle-ghrelease", "manifest-file");
  options.unneeded("target-branch", "primary-branch");
  // Trailnote finds the manifests by itself.
  options.unneeded("release-type");
  for (const key of ["pull-request-header", "pull-request-footer"]) options.skip(key, TEMPLATE_ADVICE);
  options.skip("changelog-type", 'For notes like GitHub\'s own, set "template": "github".', { unless: ["default"] });
  options.skip("changelog-host", 'Links follow the remote. To change them, set "links".', {
    unless: ["https://github.com"],
  });
  options.skip("separate-pull-requests", "One pull request releases all packages.", { unless: [false] });
  options.skip("draft-pull-request", "The release pull request is never a draft.", { unless: [false] });
  options.skip("versioning", "The commits decide the bump. To overrule them, pass --as or --pre.", {
    unless: ["default"],
  });
  for (const key of ["prerelease", "prerelease-type"])
    options.skip(key, "For a prerelease, pass --pre.", { unless: [false] });
  options.skip("release-as", "Pass --as, or put a Release-As trailer on a commit.");
  options.skip("initial-version", "A first release takes the version in its manifest. For another, pass --as.");
}
