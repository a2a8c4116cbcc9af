import { DateQueue } from "@trailnote/history";
import type { Visit } from "./commit-walk.js";

/**
 * Sorts commits so that no parent comes before its children. Without `datedBy`, the branch of a merge's last parent is
 * listed in full before the next.
 */
export function topologicalOrder(visits: readonly Visit[], datedBy?: "author" | "committer"): Visit[] {
  const nodes = new Map(visits.map((visit) => [visit.commit.id, { visit, children: 0 }]));
  const parentsOf = (visit: Visit) => visit.parents.flatMap((id) => nodes.get(id) ?? []);
  for (const visit of visits) for (const parent of parentsOf(visit)) parent.children++;

  const tips = visits.filter(({ commit }) => nodes.get(commit.id)?.children === 0);
  const ready = datedBy ? new DateQueue<Visit>(({ commit }) => commit[datedBy].timestamp) : ([] as Visit[]);
  for (const tip of datedBy ? tips : tips.toReversed()) ready.push(tip);
  const ordered: Visit[] = [];
  for (let visit = ready.pop(); visit; visit = ready.pop()) {
    ordered.push(visit);
    for (const parent of parentsOf(visit)) if (--parent.children === 0) ready.push(parent.visit);
  }
  return ordered;
}
