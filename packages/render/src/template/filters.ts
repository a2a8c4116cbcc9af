import { displayWidth } from "@trailnote/core";
import { type FilterImplOptions, filters, type Liquid, TypeGuards, toValue } from "liquidjs";
import type { Markup } from "../markup.js";
import { linkReferences } from "./link-references.js";
import { Printed } from "./output.js";
import { type Kind, Text } from "./text.js";

type Filter = Extract<FilterImplOptions, (...args: never[]) => unknown>;

/**
 * The Liquid filters that turn text into text, and so can preserve its kind. After any other filter, a note is treated
 * as plain text.
 */
const TEXT_FILTERS =
  /^(?:append|prepend|capitalize|(?:up|down)case|[lr]?strip|strip_newlines|squish|normalize_whitespace|(?:remove|replace)(?:_first|_last)?|slice|split|join|truncate(?:words)?)$/;

const standard = filters as Readonly<Record<string, Filter>>;
const isText = (value: unknown): boolean => typeof value === "string" || value instanceof Text;

/**
 * Keeps the first item for each key. Liquid would treat two equal `Text` objects as different. `merge` is called for
 * each later duplicate.
 */
function distinct<Item>(
  items: Item[],
  keyOf: (item: Item) => unknown,
  merge?: (first: Item, later: Item) => void,
): Item[] {
  const firsts = new Map<unknown, Item>();
  for (const item of items) {
    const key = toValue(keyOf(item));
    if (firsts.has(key)) merge?.(firsts.get(key) as Item, item);
    else firsts.set(key, item);
  }
  return [...firsts.values()];
}

const groupingByText = (filter: Filter | undefined): Filter =>
  function* (...args) {
    const groups: { name: unknown; items: unknown[] }[] = yield filter?.apply(this, args);
    return distinct(
      groups,
      ({ name }) => name,
      (first, later) => first.items.push(...later.items),
    );
  };

export function addFilters(liquid: Liquid, markup: Markup): void {
  const toMarkup = (value: unknown): string => String(new Printed(value, markup));

  /**
   * Wraps a filter so that its result has the same kind as its input. If the input and the arguments have different
   * kinds, they are all converted to the template's markup first.
   */
  const keepingKind = (filter: Filter): Filter =>
    function (input, ...args) {
      const inputs: unknown[] = [input].flat();
      const isData = (arg: unknown, at: number): boolean =>
        isText(arg) && !TypeGuards.isQuotedToken(this.token.args[at]);
      const kinds = new Set(
        [...inputs, ...args.filter(isData)].map((one) => (one instanceof Text ? one.kind : "literal")),
      );
      const isList = Array.isArray(input);
      if ((kinds.size === 1 && kinds.has("literal")) || !inputs.every(isText) || (isList && filter !== standard.join)) {
        return filter.call(this, toValue(input), ...args);
      }
      const [kind = "literal"]: Kind[] = kinds.size > 1 ? ["written"] : [...kinds];
      const open = kinds.size > 1 ? toMarkup : String;
      const given = args.map((arg, at) => (isData(arg, at) ? open(arg) : arg));
      const result = filter.call(this, isList ? inputs.map(open) : open(input), ...given);
      return Array.isArray(result) ? result.map((text) => new Text(text, kind)) : new Text(result, kind);
    };

  const overrides: Record<string, Filter> = {
    /** Treats a date without a time as UTC, so that it does not shift to the machine's time zone. */
    date(input, ...args) {
      return standard.date?.call(this, /^\d{4}-\d\d-\d\d$/.test(input) ? `${input}T00:00:00Z` : input, ...args);
    },
    group_by: groupingByText(standard.group_by),
    group_by_exp: groupingByText(standard.group_by_exp),
    uniq(input) {
      return distinct(standard.uniq?.call(this, input), (item) => item);
    },
    link_references: (input, references) =>
      linkReferences(
        input instanceof Text ? input : new Text(String(input ?? ""), "literal"),
        [references ?? []].flat(),
      ),
    upper_first: keepingKind((input) => String(input ?? "").replace(/^./u, (first) => first.toUpperCase())),
    underline(input, character = "-") {
      const title = toMarkup(input).replaceAll("\n", " ").trim();
      return new Text(`${title}\n${String(character).repeat(displayWidth(title))}`, "written");
    },
  };
  for (const [name, filter] of Object.entries(standard)) {
    if (TEXT_FILTERS.test(name)) overrides[name] = keepingKind(filter);
  }
  // Liquid's built-in escape filters would cause the text to be escaped twice.
  const once: Filter = (input) => {
    const literal = new Printed(String(input ?? ""), markup);
    return new Text(String(literal), "written", [literal]);
  };
  if (markup !== "text") Object.assign(overrides, { escape: once, escape_once: once, xml_escape: once });
  if (markup === "html" || markup === "markdown") {
    overrides.newline_to_br = (input) => new Text(toMarkup(input).replaceAll("\n", "<br>\n"), "written");
  }
  for (const [name, filter] of Object.entries(overrides)) liquid.registerFilter(name, filter);
  liquid.registerFilter("raw", { raw: true, handler: (input) => new Text([input].flat().join(""), "written") });
}
