/** The language that notes are written in. */
export type Markup = "markdown" | "rst" | "html" | "text";

const BY_EXTENSION: Readonly<Record<string, Markup>> = {
  md: "markdown",
  markdown: "markdown",
  rst: "rst",
  html: "html",
  htm: "html",
};

/** Determines the markup language from a file name, such as `CHANGES.rst` or `notes.md.liquid`. */
export function markupOf(name: string): Markup {
  return (
    BY_EXTENSION[/(?:^|[./\\])(md|markdown|rst|html?)(?:\.liquid)?$/.exec(name.toLowerCase())?.[1] ?? ""] ?? "text"
  );
}

/** Returns the built-in template that a changelog's file name implies. */
export function templateFor(file: string): "rst" | "debian" | undefined {
  if (markupOf(file) === "rst") return "rst";
  return /(?:^|[\\/])debian[\\/]changelog$/.test(file) ? "debian" : undefined;
}
