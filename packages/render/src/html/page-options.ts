import type { Plan } from "@trailnote/core";
import type { RenderOptions } from "../options.js";

export interface PageOptions extends Omit<RenderOptions, "heading"> {
  /** The project's name. The default is the last part of the repository's URL. */
  readonly title?: string | undefined;
  /** The URL of the Atom feed. The page links to it, and the feed uses it as its own address. */
  readonly feedUrl?: string | undefined;
}

export function projectName({ repository }: Plan, { title }: PageOptions): string | undefined {
  return title || repository?.url?.split("/").at(-1);
}

export const pageTitle = (name: string | undefined): string => (name ? `${name} release notes` : "Release notes");
