import type { Release } from "@trailnote/core";
import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { isElement, type ReleaseParts, textOf } from "./release-parts.js";

/** A release, with the id, link and label that identify it on the page. */
export interface Anchor {
  readonly release: Release;
  readonly id: string;
  readonly href: string;
  readonly label: string;
}

/** Renders one release. `sectionOf` maps a section's title to the id that the filter and the stylesheet use. */
export function releaseArticle(
  { release, id, href, label }: Anchor,
  { heading, body }: ReleaseParts,
  sectionOf: (title: string) => string,
): Element {
  const header = h("header", [
    withDateElement(heading, release),
    release.prerelease ? h("span.badge", "Prerelease") : null,
    h("a.permalink", { href, ariaLabel: `Link to ${label}` }, "#"),
  ]);
  const article = h("article", { id }, header);
  let parent = article;
  for (const node of body) {
    markCommitLinks(node);
    if (!isElement(node, "h3")) {
      parent.children.push(node);
      continue;
    }
    const dataSection = sectionOf(textOf(node));
    const count = release.sections.find(({ id, collapsed }) => collapsed && id === dataSection)?.entries.length;
    parent = count ? h("details", h("summary", node, h("small", count))) : h("section", { dataSection }, node);
    article.children.push(count ? h("section", { dataSection }, parent) : parent);
  }
  return article;
}

/**
 * Turns the ` - 2026-03-14` at the end of the default heading into its own element. Any other heading is left
 * unchanged.
 */
function withDateElement(heading: Element, { date, time }: Release): Element {
  const last = heading.children.at(-1);
  const ending = ` - ${date ?? "Unreleased"}`;
  if (last?.type !== "text" || !last.value.endsWith(ending)) return heading;
  const when = date === null ? h("span.badge", "Unreleased") : h("time", { dateTime: time ?? date }, date);
  return h("h2", heading.children.slice(0, -1), `${last.value.slice(0, -ending.length)} `, when);
}

function markCommitLinks(node: ElementContent): void {
  if (node.type !== "element") return;
  if (node.tagName !== "a") node.children.forEach(markCommitLinks);
  else if (/^[\da-f]{7,64}$/.test(textOf(node))) node.properties.className = ["id"];
}
