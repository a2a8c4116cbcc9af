import type { Entry, Person, Plan, Release } from "@trailnote/core";
import { stripControls } from "@trailnote/core";
import { hookOf } from "@trailnote/core/internal";
import type { Heading, Html, ListItem, PhrasingContent, Root, RootContent } from "mdast";
import { append, literal } from "../inline/literal.js";
import type { RenderOptions } from "../options.js";
import { belowReleaseHeading, writtenMarkdown } from "../written/written-markdown.js";
import { creditsToAdd } from "../written/written-sections.js";
import { checkTree } from "./check-tree.js";
import { entryItem, linkNodes } from "./entry.js";
import { scopeGroups } from "./scope-groups.js";
import { entryShaper, headingShaper } from "./shapes.js";

/**
 * Gives the function that makes each of the plan's releases a markdown tree. Every format starts from these. A writer
 * may give `shortcut` to supply its own item for an entry. It is used only if no plugin or format shapes the entries.
 */
export function releaseTrees(
  plan: Plan,
  options: RenderOptions,
  shortcut?: (entry: Entry) => ListItem | undefined,
): (release: Release) => Root {
  const namesPackages = options.packageNames ?? new Set(plan.releases.map((release) => release.package)).size > 1;
  const transform = hookOf(options.plugins ?? [], "transform");
  const shapeEntry = options.entryFormat && entryShaper(options.entryFormat, plan.repository);
  const shapeHeading = options.headingFormat && headingShaper(options.headingFormat);
  const isShaped = shapeEntry !== undefined || transform.plugins.length > 0 || plan.groupBy !== undefined;
  const itemOf = (entry: Entry): ListItem =>
    (isShaped ? undefined : shortcut?.(entry)) ?? entryItem(entry, plan.repository, shapeEntry);

  return (release) => {
    const remarked = options.remarked?.trees.get(release);
    if (remarked) return remarked;
    const children: RootContent[] = [];
    if (options.heading !== false) {
      const shaped = shapeHeading?.(release);
      children.push({
        type: "heading",
        depth: 2,
        children: shaped?.length ? shaped : headingLine(release, namesPackages),
      });
    }
    const written = release.written ? writtenMarkdown(release.written) : "";
    if (written !== "") children.push(writtenNode(options.heading === false ? written : belowReleaseHeading(written)));
    for (const { title, entries } of written === "" ? release.sections : []) {
      const items = plan.groupBy ? scopeGroups(entries, itemOf) : entries.map(itemOf);
      children.push(subheading(title), { type: "list", spread: false, children: items });
    }
    if (written === "" && release.sections.length === 0) {
      children.push({ type: "paragraph", children: literal("No notable changes.") });
    }
    for (const { title, roles } of creditsToAdd(plan.credits, release)) {
      const people = release.people.filter((person) => person.roles.some((role) => roles.includes(role)));
      if (people.length > 0) children.push(subheading(title), { type: "paragraph", children: names(people, roles) });
    }
    let tree: Root = { type: "root", children };
    const { package: name, version, tag, released } = release;
    transform.callNow([tree, Object.freeze({ package: name, version, tag, released })], (result) => {
      checkTree(result);
      tree = result;
    });
    return tree;
  };
}

/** Written notes are one node that holds their markdown, so that nothing in them is escaped again. */
const writtenNode = (value: string): Html => ({ type: "html", value, data: { isWritten: true } as Html["data"] });

export const isWrittenNode = (node: RootContent): node is Html =>
  node.type === "html" && "isWritten" in (node.data ?? {});

const subheading = (title: string): Heading => ({ type: "heading", depth: 3, children: literal(stripControls(title)) });

/** `[1.2.0](comparison) - 2026-03-14` */
function headingLine(release: Release, namesPackages: boolean): PhrasingContent[] {
  const nodes = namesPackages && release.package ? literal(`${stripControls(release.package)} `) : [];
  linkNodes(release.version ?? "Unreleased", release.url, nodes);
  if (release.version !== null) append(nodes, "text", ` - ${release.date ?? "Unreleased"}`);
  return nodes;
}

function names(people: readonly Person[], roles: readonly string[]): PhrasingContent[] {
  const count = ({ commitsByRole }: Person): number => roles.reduce((sum, role) => sum + (commitsByRole[role] ?? 0), 0);
  const marksFirsts = roles.includes("author") || roles.includes("co-author");
  const ordered = people.toSorted((a, b) => count(b) - count(a));
  const nodes: PhrasingContent[] = [];
  let text = "";
  for (const [at, { name, handle, url, firstTime }] of ordered.entries()) {
    const remark = firstTime && marksFirsts ? "first contribution" : "";
    if (at > 0) text += ", ";
    if (!handle || !url) text += remark ? `${name} (${remark})` : name;
    else {
      const isHandle = name.toLowerCase() === handle.toLowerCase();
      linkNodes(`@${handle}`, url, literal(isHandle ? text : `${text}${name} (`, nodes));
      text = isHandle ? remark && ` (${remark})` : `${remark && `, ${remark}`})`;
    }
  }
  return literal(text, nodes);
}
