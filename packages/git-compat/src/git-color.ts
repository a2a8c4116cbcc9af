import { badValue, type GitFlag } from "./git-flags.js";
import type { Terminal } from "./terminal.js";

/**
 * Decides on colour as git does: `--color` wins over a setting such as `color.ui`, in which `true` means "only on a
 * terminal".
 */
export function showsColor(terminal: Terminal, flag: GitFlag | undefined, setting = "auto"): boolean {
  const when = (flag ? (flag.value ?? (flag.isOn ? "always" : "never")) : setting).toLowerCase();
  if (flag && !/^(always|never|auto)$/.test(when)) throw badValue(flag, "always, never or auto");
  return when === "always" || (!/^(never|false|no|off|0)$/.test(when) && terminal.hasColor());
}
