import { sha256 } from "@noble/hashes/sha2.js";
import type { Plan } from "@trailnote/core";
import type { Element } from "hast";
import { h } from "hastscript";
import { isSafeUrl } from "../inline/note.js";
import { FILTER_SCRIPT } from "./filter-script.js";
import { type PageOptions, pageTitle, projectName } from "./page-options.js";
import { type Anchor, releaseArticle } from "./release-article.js";
import { printable, releaseParts, toHtml } from "./release-parts.js";
import { sectionChoices } from "./section-choices.js";
import { STYLESHEET } from "./stylesheet.js";

export type { PageOptions };

/** Renders a self-contained HTML page. Only one release's tree is in memory at a time. */
export function renderHtml(plan: Plan, options: PageOptions = {}): string {
  const name = projectName(plan, options);
  const anchors = anchorsOf(plan, options);
  const partsOf = releaseParts(plan, options);
  const sections = sectionChoices(plan);
  const articles = anchors.map((anchor) => ({
    type: "raw" as const,
    value: `\n${toHtml([releaseArticle(anchor, partsOf(anchor.release), sections.idOf)])}`,
  }));
  const hasIndex = anchors.length > 1;
  const body = h("body", [
    hasIndex ? h("a.skip", { href: "#notes" }, "Skip to the notes") : null,
    banner(name, plan.repository?.url, options.feedUrl),
    hasIndex ? versionIndex(anchors) : null,
    h("main#notes", filterForm(sections.used()), articles.length > 0 ? articles : h("p", "No releases yet.")),
    h("script", FILTER_SCRIPT),
  ]);
  const page = h("html", { lang: "en" }, head(pageTitle(name), options.feedUrl), body);
  return printable(`${toHtml([{ type: "doctype" }, page])}\n`);
}

/** A release's id is its tag, so that links to it keep working as more releases are added. */
function anchorsOf({ releases }: Plan, options: PageOptions): Anchor[] {
  const namesPackages = options.packageNames ?? new Set(releases.map((release) => release.package)).size > 1;
  const taken = new Set<string>();
  return releases.map((release) => {
    const owner = namesPackages && release.package ? `${release.package} ` : "";
    const toId = (text: string): string => printable(text).replace(/\s/g, "-");
    let id = toId(release.tag ?? `${owner}unreleased`);
    // Packages may share their tags.
    if (taken.has(id)) id = toId(`${owner}${release.tag}`);
    taken.add(id);
    const href = `#${encodeURI(id).replaceAll("#", "%23")}`;
    return { release, id, href, label: `${owner}${release.version ?? "Unreleased"}` };
  });
}

const hashSource = (text: string): string =>
  `'sha256-${btoa(String.fromCharCode(...sha256(new TextEncoder().encode(text))))}'`;

function head(title: string, feedUrl: string | undefined): Element {
  const policy = [
    "default-src 'none'",
    `style-src ${hashSource(STYLESHEET)}`,
    `script-src ${hashSource(FILTER_SCRIPT)}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return h("head", [
    h("meta", { charSet: "utf-8" }),
    h("meta", { httpEquiv: "Content-Security-Policy", content: policy.join("; ") }),
    h("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    h("meta", { name: "generator", content: "Trailnote" }),
    h("title", title),
    feedUrl ? h("link", { rel: "alternate", type: "application/atom+xml", title, href: feedUrl }) : null,
    h("style", STYLESHEET),
  ]);
}

function banner(name: string | undefined, repositoryUrl: string | null | undefined, feedUrl?: string): Element {
  const link = (text: string, href: string | null | undefined): Element | null =>
    href && isSafeUrl(href) ? h("a", { href }, text) : null;
  return h("header", [
    name ? h("h1", name, " ", h("span", "release notes")) : h("h1", pageTitle(name)),
    link("Repository", repositoryUrl),
    link("Feed", feedUrl),
  ]);
}

function versionIndex(anchors: readonly Anchor[]): Element {
  const items = anchors.map(({ release: { version, date }, href, label }) =>
    h("li", h("a", { href }, label, " ", h("small", date ?? (version === null ? "" : "next")))),
  );
  return h("nav", { ariaLabel: "Versions" }, h("ol", items));
}

/** The form is hidden until the script shows it, because it does not work without the script. */
function filterForm(sections: readonly { id: string; title: string }[]): Element {
  const choices = [{ id: "", title: "All sections" }, ...sections];
  return h("form", { role: "search", hidden: true }, [
    h("input", { type: "search", name: "text", placeholder: "Filter the notes", ariaLabel: "Filter the notes" }),
    h(
      "select",
      { name: "section", ariaLabel: "Section" },
      choices.map(({ id, title }) => h("option", { value: id }, title)),
    ),
    h("p", { role: "status" }),
  ]);
}
