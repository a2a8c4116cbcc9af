import type { Paint } from "./colors.js";
import type { Decoration } from "./context.js";

/** The default options of `%(decorate)`, which are also the ones that `%d` uses. */
export const DECORATION_STYLE = { prefix: " (", suffix: ")", separator: ", ", pointer: " -> ", tag: "tag: " };

export function formatDecorations(
  decorations: readonly Decoration[] | undefined,
  style: typeof DECORATION_STYLE,
  paint: Paint,
): string {
  if (!decorations?.length) return "";
  const names = decorations.map(({ kind, name, branch }) => {
    const shown = (kind === "tag" ? paint(kind, style.tag) : "") + paint(kind, name);
    return branch === undefined ? shown : shown + paint("commit", style.pointer) + paint("branch", branch);
  });
  return paint("commit", style.prefix) + names.join(paint("commit", style.separator)) + paint("commit", style.suffix);
}
