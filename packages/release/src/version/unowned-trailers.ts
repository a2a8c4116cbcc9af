import type { Facts } from "@trailnote/core";
import type { CommitRecord, Records } from "../commit-record.js";
import { PACKAGE } from "../messages/own-keys.js";
import type { Objection } from "../objection.js";
import type { HistorySource, PlanOptions } from "../options.js";
import type { PackageSpec } from "../package-spec.js";
import type { Selection } from "../select/selection.js";

/**
 * Objects to each trailer that asks for an entry or a version, on a commit that belongs to no package. Only commits
 * that no package has released count, so the objection ends with the next release.
 */
export async function unownedTrailers(
  history: HistorySource,
  { paths, pathspecs }: PlanOptions,
  { packages, involved, unreleased }: Selection,
  records: Records,
): Promise<Objection[]> {
  if (!involved[0]?.spec || paths?.length || pathspecs?.length) return [];
  const isUnreleased = ({ index }: CommitRecord) => unreleased.every(({ range }) => range.commits.includes(index));
  const all = unreleased.length > 0 ? [...records.values()] : [];
  const isReverted = ({ commit }: CommitRecord) =>
    all.some(({ reverts }) => reverts.some((id) => commit.id.startsWith(id)));
  // The records name only the packages that are being planned.
  const others = packages.flatMap((pkg) =>
    involved.includes(pkg) || (!pkg.isReleasable && pkg.spec?.path === "") ? [] : (pkg.spec ?? []),
  );

  const objections: Objection[] = [];
  for (const record of all) {
    if (record.owners.length > 0 || record.amends || record.releases.length > 0) continue;
    const asking = record.statements.filter(({ trailer, facts }) => trailer && asksForSomething(facts));
    const forcing = asking.find(({ facts }) => facts.version !== undefined);
    const key = (forcing ?? asking[0])?.trailer?.key;
    if (key === undefined || !isUnreleased(record) || isReverted(record)) continue;

    if (await belongsToOneOf(others, history, record)) continue;
    const id = record.commit.id.slice(0, 7);
    objections.push({
      code: forcing ? "no-package" : null,
      message: `the ${key} trailer of ${id} has no effect, because that commit belongs to no package`,
      remedy: `Name its packages with git commit --allow-empty -m "Name the packages" --trailer "Amends: ${id}" --trailer "${PACKAGE}: <name>".`,
    });
  }
  return objections;
}

async function belongsToOneOf(
  specs: readonly PackageSpec[],
  history: HistorySource,
  { stored, commit }: CommitRecord,
): Promise<boolean> {
  const [parent = null] = stored.parents;
  const named = commit.trailers.flatMap(({ key, value }) => (key.startsWith(PACKAGE) ? value.split(/[\s,]+/) : []));
  const scopes = specs.map(({ path, include = [] }) => ({ paths: [path, ...include] }));
  const touched = await history.compareScopes(scopes)(stored, parent);
  for (const [at, { name, inherited }] of specs.entries()) {
    if (touched[at] || named.includes(name) || (parent && (await inherited?.differs(stored.id, parent)))) return true;
  }
  return false;
}

function asksForSomething({
  note,
  extra,
  version,
  breaking,
  bump = "none",
  section,
  strength = "stated",
}: Facts): boolean {
  const statesSection = section !== undefined && strength === "stated";
  return Boolean(note || extra || version || breaking) || bump !== "none" || statesSection;
}
