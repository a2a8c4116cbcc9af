import { TrailnoteError } from "@trailnote/core";
import { BUILT_IN_TEMPLATES } from "@trailnote/render/built-in-templates";
import { print, tell } from "../terminal/output.js";

export function printTemplate(name: string | undefined): void {
  const names = [...BUILT_IN_TEMPLATES.keys()];
  const template = BUILT_IN_TEMPLATES.get(name ?? "");
  if (name !== undefined && !template) {
    throw new TrailnoteError(
      "bad-usage",
      `"${name}" is not a built-in template`,
      `Expected one of: ${names.join(", ")}.`,
    );
  }
  print(template?.text ?? `${names.join("\n")}\n`);
  if (template)
    tell(
      `Save it as notes${template.name.slice(template.name.indexOf("."))}, because the extension decides how text is escaped.`,
    );
}
