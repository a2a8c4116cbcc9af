import { definePlugin, type Facts, sectionNamed } from "@trailnote/core";

export interface LabelsOptions {
  /** Maps a label to a section id or to `hidden`. These override the defaults. */
  labels: Record<string, string>;
}

const HIDDEN = "hidden";
const DEFAULT_LABELS: Readonly<Record<string, readonly string[]>> = {
  breaking: ["breaking", "breaking change"],
  security: ["security"],
  added: ["enhancement", "feature"],
  deprecated: ["deprecation"],
  fixed: ["bug", "bugfix", "fix", "regression"],
  performance: ["performance"],
  documentation: ["documentation", "docs"],
  dependencies: ["dependencies"],
  [HIDDEN]: ["skip changelog", "no changelog", "ignore for release"],
};
/** Projects group their labels as `type: bug`, `kind/bug`, `type::bug` or `C-bug`. */
const GROUP = /^(?:(?:type|kind|category) ?(?:::?|[/-]) ?|c-)/;

export default definePlugin<LabelsOptions>(({ labels = {} }) => {
  const own = new Map(Object.entries(labels).map(([label, to]) => [label.toLowerCase(), sectionNamed(to) ?? to]));
  const defaults = new Map(Object.entries(DEFAULT_LABELS).flatMap(([to, names]) => names.map((name) => [name, to])));

  function readLabel(label: string): Facts | undefined {
    const to = own.get(label) ?? defaults.get(label.replace(GROUP, "").replace(/[-_]/g, " "));
    if (to === undefined) return undefined;
    return to === HIDDEN ? { hide: true, strength: "label" } : { section: to, strength: "label" };
  }

  return {
    name: "labels",
    contract: 2,
    namedSections: Object.fromEntries(
      Object.entries(labels).flatMap(([label, to]) => (to === HIDDEN ? [] : [[`labels.${label}`, to]])),
    ),
    keys: { Label: { kind: "line", strict: true, read: ({ value }) => readLabel(value.toLowerCase()) } },
  };
});
