import { type RoleDeclaration, TrailnoteError } from "@trailnote/core";
import type { CreditList } from "../plan.js";

const DEFAULT_ROLES = ["author", "co-author", "reviewer"];
/** Roles that are credited in JSON and by `contributors`, and on the page only when asked for. */
const QUIET_ROLES = ["tester", "reporter", "helper", "suggester"];

export function creditLists(
  roles: readonly RoleDeclaration[],
  wanted: readonly string[] | "all" | undefined,
): CreditList[] {
  const ids = roles.map(({ id }) => id);
  const shown = wanted === "all" ? ids : (wanted ?? ids.filter((id) => !QUIET_ROLES.includes(id)));
  const unknown = shown.find((id) => !ids.includes(id) && !DEFAULT_ROLES.includes(id));
  if (unknown !== undefined) {
    throw new TrailnoteError(
      "bad-config",
      `credits names the unknown role "${unknown}"`,
      `The roles are ${ids.join(", ")}.`,
    );
  }
  const lists = new Map<string, string[]>();
  for (const { id, title } of roles) if (shown.includes(id)) lists.set(title, [...(lists.get(title) ?? []), id]);
  return Array.from(lists, ([title, members]) => ({ title, roles: members }));
}
