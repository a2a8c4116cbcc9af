import { messageOf, TrailnoteError } from "../error.js";

/**
 * Wraps an error that a plugin threw in one that names the plugin. `where` is a phrase such as "in verify" or "on
 * commit 41d07e3".
 */
export function pluginFailure(plugin: string, where: string, cause: unknown): TrailnoteError {
  const message = `plugin ${plugin} failed ${where}: ${messageOf(cause)}`;
  // Keep the plugin's remedy if it gave one. Compare by name, because the plugin may have its own copy of the class.
  const own = cause instanceof Error && cause.name === "TrailnoteError" ? (cause as TrailnoteError) : undefined;
  const remedy = own?.remedy ?? "Fix the plugin or its options, or remove it from the configuration.";
  return new TrailnoteError(own?.code ?? "plugin-failed", message, remedy, { cause });
}
