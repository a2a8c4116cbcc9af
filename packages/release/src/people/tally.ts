import { type PluginCommit, type RoleDeclaration, SHARED_ROLES } from "@trailnote/core";
import type { Person } from "../plan.js";
import type { Statement } from "../plugins/statements.js";
import type { Alias, Directory } from "./directory.js";

export interface Credit {
  readonly alias: Alias;
  readonly role: string;
  readonly commit: string;
}

/** Whether the person with this key had contributed before. */
export type Earlier = (key: string) => boolean;

/** The roles that count as having contributed a change. */
export const isContribution = (role: string): boolean => SHARED_ROLES[role]?.contribute === true;

/**
 * Credits a commit's author and the people that its trailers name. The author of a merge is skipped, because they only
 * merged the work.
 */
export function addCredits(
  credits: Credit[],
  directory: Directory,
  { id, parents, author }: Pick<PluginCommit, "id" | "parents" | "author">,
  statements: readonly Statement[],
): void {
  const wrote = parents.length > 1 ? null : directory(author);
  if (wrote) credits.push({ alias: wrote, role: "author", commit: id });
  for (const { facts } of statements) {
    for (const credit of facts.credits ?? []) {
      const alias = directory(credit);
      if (alias) credits.push({ alias, role: credit.role, commit: id });
    }
  }
}

interface Count {
  size: number;
  last: string;
}

function counted(count: Count | undefined, commit: string): Count {
  if (!count) return { size: 1, last: commit };
  if (count.last !== commit) count.size++;
  count.last = commit;
  return count;
}

/**
 * Returns one person for each group of aliases that share a name or an address, with the most commits first. The
 * credits for one commit must be adjacent.
 */
export function tally(
  credits: readonly Credit[],
  roles: readonly RoleDeclaration[],
  earlier: Earlier | undefined,
): Person[] {
  const uses = new Map<Alias, number>();
  for (const { alias } of credits) uses.set(alias, (uses.get(alias) ?? 0) + 1);
  const groupOf = groupAliases([...uses.keys()]);

  const people = new Map<Alias[], { all: Count; byRole: Map<string, Count> }>();
  for (const { alias, role, commit } of credits) {
    const group = groupOf.get(alias) as Alias[];
    let person = people.get(group);
    if (!person) {
      person = { all: counted(undefined, commit), byRole: new Map() };
      people.set(group, person);
    }
    counted(person.all, commit);
    person.byRole.set(role, counted(person.byRole.get(role), commit));
  }

  const better = (a: Alias, b: Alias): Alias =>
    (b.quality - a.quality || (uses.get(b) ?? 0) - (uses.get(a) ?? 0) || (b.name < a.name ? 1 : -1)) > 0 ? b : a;
  const result = Array.from(people, ([aliases, { all, byRole }]): Person => {
    // V8 allocates 17 slots for the array that `filter` returns, which would be most of a person's memory. `map`
    // returns an array of the exact size.
    const held = roles.filter(({ id }) => byRole.has(id)).map(({ id }) => id);
    const commitsByRole = Object.fromEntries(held.map((id) => [id, byRole.get(id)?.size ?? 0]));
    const named = aliases.filter(({ account }) => account);
    const account = named.length > 0 ? named.reduce(better).account : undefined;
    const person = { name: aliases.reduce(better).name, ...account, roles: held, commits: all.size, commitsByRole };
    if (!earlier) return person;
    const isKnown = aliases.some(({ keys }) => keys.some(earlier));
    return { ...person, firstTime: !isKnown && held.some(isContribution) };
  });
  // Do not sort by locale, so that every machine writes the same file.
  return result.sort((a, b) => b.commits - a.commits || (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));
}

export function groupAliases(aliases: readonly Alias[]): Map<Alias, Alias[]> {
  const byKey = new Map<string, Alias[]>();
  for (const alias of aliases) {
    for (const key of alias.keys) {
      const sharing = byKey.get(key);
      if (sharing) sharing.push(alias);
      else byKey.set(key, [alias]);
    }
  }
  const groupOf = new Map<Alias, Alias[]>();
  for (const first of aliases) {
    if (groupOf.has(first)) continue;
    const group = [first];
    groupOf.set(first, group);
    // The loop also visits the members that it adds.
    for (const { keys } of group) {
      for (const key of keys) {
        for (const other of byKey.get(key) ?? []) {
          if (!groupOf.has(other)) group.push(other);
          groupOf.set(other, group);
        }
        byKey.delete(key);
      }
    }
  }
  return groupOf;
}
