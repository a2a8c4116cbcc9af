import { type KeyDeclaration, KeyTable, type Plugin, type RoleDeclaration } from "@trailnote/core";
import {
  checkPlugin,
  type Hook,
  hookOf,
  type KeyGrammar,
  type KnownNames,
  runPluginCode,
  sortedByName,
} from "@trailnote/core/internal";
import { OWN_KEYS } from "../messages/own-keys.js";
import type { PlanOptions } from "../options.js";
import { type SectionTable, sectionIdIn, sectionTable } from "./section-table.js";

export interface KeyOwner {
  readonly plugin: string;
  /** The key's main spelling, which its aliases share. */
  readonly mainKey: string;
  readonly declaration: KeyDeclaration;
}

/** What a set of plugins declares, with the hooks that planning calls. */
export interface PluginRegistry {
  readonly keys: KeyTable;
  /** The plugins that read each key, keyed by its declared spelling. Several plugins may read the same key. */
  readonly owners: ReadonlyMap<string, readonly KeyOwner[]>;
  readonly sections: SectionTable;
  readonly roles: readonly RoleDeclaration[];
  readonly hooks: { readonly [Name in "collect" | "read" | "readPart" | "guess" | "fold"]: Hook<Name> };
  /** What results are checked against. Trusted plugins get commits that are not frozen, and are not checked. */
  readonly known: KnownNames | "trusted";
}

export function registerPlugins(options: Pick<PlanOptions, "plugins" | "sections" | "trustPlugins">): PluginRegistry {
  options.plugins.forEach(checkPlugin);
  const plugins = sortedByName(options.plugins);
  const roles = rolesOf(plugins);
  const sections = sectionTable(plugins, options.sections);
  for (const { namedSections = {} } of plugins) {
    for (const [option, name] of Object.entries(namedSections)) sectionIdIn(sections, option, name);
  }
  const known = options.trustPlugins
    ? "trusted"
    : { hasSection: (id: string) => sections.has(id), hasRole: (id: string) => roles.has(id) };
  const hooks = {
    collect: hookOf(plugins, "collect"),
    read: hookOf(plugins, "read", known),
    readPart: hookOf(plugins, "readPart", known),
    guess: hookOf(plugins, "guess", known),
    fold: hookOf(plugins, "fold"),
  };
  return { ...keysOf(plugins), sections, roles: [...roles.values()], hooks, known };
}

/** Returns the main key for any spelling or alias of a key. */
export function mainKeyOf(spelling: string, { keys, owners }: PluginRegistry): string {
  return owners.get(keys.get(spelling)?.key ?? "")?.[0]?.mainKey ?? spelling.toLowerCase();
}

function keysOf(plugins: readonly Plugin[]): Pick<PluginRegistry, "keys" | "owners"> {
  const declared = [{ name: "trailnote", keys: OWN_KEYS }, ...plugins].flatMap(({ name, keys = {} }) =>
    Object.entries(keys).flatMap(([mainKey, declaration]) =>
      [mainKey, ...(declaration.aliases ?? [])].map((key) => ({ key, owner: { plugin: name, mainKey, declaration } })),
    ),
  );
  const keys = new KeyTable(declared.map(({ key, owner }) => [key, grammarOf(key, owner)] as const));
  const owners = new Map<string, KeyOwner[]>();
  for (const { key, owner } of declared) {
    const spelling = keys.get(key)?.key ?? key;
    owners.set(spelling, [...(owners.get(spelling) ?? []), owner]);
  }
  return { keys, owners };
}

/** A key's tests run inside the trailer parser, which knows nothing of plugins, so they must name their own plugin. */
function grammarOf(key: string, { plugin, declaration }: KeyOwner): KeyGrammar {
  const [colonless, keyword] = (["colonless", "keyword"] as const).map((field) => {
    const own = declaration[field];
    const where = `in the ${field} of its key "${key}"`;
    return own && { test: (value: string) => runPluginCode(plugin, where, () => own.test(value)) };
  });
  return { kind: declaration.kind, qualified: declaration.qualified, strict: declaration.strict, colonless, keyword };
}

function rolesOf(plugins: readonly Plugin[]): Map<string, RoleDeclaration> {
  const roles = new Map<string, RoleDeclaration>([["author", { id: "author", title: "Contributors" }]]);
  for (const role of plugins.flatMap(({ roles = [] }) => roles)) {
    const earlier = roles.get(role.id);
    if (!earlier || (earlier.quiet && !role.quiet)) roles.set(role.id, role);
  }
  return roles;
}
