import type { Facts, PluginTrailer } from "@trailnote/core";
import type { ReadMessage } from "../commit-record.js";
import type { PluginRegistry } from "../plugins/registry.js";
import { askAboutPart, type Statement } from "../plugins/statements.js";

/** A squash commit, split into the commits that it was made from. */
export interface SplitSquash {
  /** The commits that state their own section, each with the statements that apply to the whole squash. */
  readonly parts: readonly { readonly subject: string; readonly statements: readonly Statement[] }[];
  /** The statements that apply regardless of the parts: extra entries, and the bumps that the other commits ask for. */
  readonly rest: readonly Statement[];
}

/**
 * Every part is combined with every statement about the whole squash. Above this many pairs, the squash is read as a
 * single commit.
 */
const MAX_PAIRS = 100_000;

const statesSection = ({ section, strength = "stated", note, extra }: Facts): boolean =>
  section !== undefined && strength === "stated" && !note && !extra;

/**
 * Describes what a part's trailer asks for. `Fixes` is ignored here, because it usually applies to the whole pull
 * request.
 */
const requestedPlacement = ({ facts }: Statement): string | undefined =>
  facts.note ? "note" : facts.breaking ? "breaking" : statesSection(facts) ? `in ${facts.section}` : undefined;

/** Returns undefined if splitting would add nothing to the squash's single entry. */
export function splitSquash(parsed: ReadMessage, plugins: PluginRegistry): SplitSquash | undefined {
  const { commit, statements } = parsed;
  const listed = parsed.parts();
  if (listed.length === 0 || listed.length * statements.length > MAX_PAIRS) return undefined;
  const whole: Statement[] = [];
  const byTrailer = new Map<PluginTrailer | null, Statement[]>();
  const parts = listed.map(({ subject, trailers }) => {
    const own = askAboutPart(subject, commit, plugins);
    for (const trailer of trailers) byTrailer.set(trailer, own);
    return { subject, own, hasType: own.some(({ facts }) => facts.section !== undefined || facts.breaking) };
  });
  const rest = statements.filter(({ facts }) => facts.extra);
  for (const one of statements) if (!one.facts.extra) (byTrailer.get(one.trailer) ?? whole).push(one);

  const sortedParts = parts.filter(({ own, hasType }) => hasType || own.some(requestedPlacement));
  const placements = new Set(sortedParts.flatMap(({ own }) => own.flatMap((one) => requestedPlacement(one) ?? [])));
  const differ = sortedParts.length > 1 && (placements.size > 1 || placements.has("note"));
  if (!differ && !sortedParts.some(({ hasType }) => hasType)) return undefined;

  for (const { own } of parts.filter((part) => !sortedParts.includes(part))) {
    for (const one of own) {
      const { bump, references } = one.facts;
      if (bump && bump !== "none") rest.push({ ...one, facts: { bump } });
      if (references) whole.push({ ...one, facts: { references } });
    }
  }
  return {
    rest,
    parts: sortedParts.map(({ subject, own }) => {
      const hasSection = own.some(({ facts }) => statesSection(facts));
      const inherited = whole.map((one) => {
        // The title's markup and replacement text apply only to the title. Its "!" applies only to the parts that say
        // they are breaking, if there are any.
        const { trim, text, section, breaking, ...facts } = one.facts;
        const yields = hasSection && statesSection(one.facts) && section !== "breaking";
        const isClaimedByPart = breaking === true && placements.has("breaking");
        return { ...one, facts: { ...facts, ...(!yields && { section }), ...(!isClaimedByPart && { breaking }) } };
      });
      return { subject, statements: [...own, ...inherited] };
    }),
  };
}
