const SHOWN = 8;

/**
 * Formats a list for a message, as in `a, b, c`. A long list is cut short, and ends with a count such as `and 12 more`.
 */
export function someOf(names: readonly string[]): string {
  const rest = names.length - SHOWN;
  return rest > 1 ? `${names.slice(0, SHOWN).join(", ")} and ${rest} more` : names.join(", ");
}
