import type { Facts, PluginTrailer } from "@trailnote/core";
import type { ReadMessage } from "../commit-record.js";
import type { PluginRegistry } from "../plugins/registry.js";
import { askAboutPart, type Statement } from "../plugins/statements.js";

/** A squash as the commits that it was made of. */
export interface SplitSquash {
  /** Those that say where they belong, each with what is said of the whole. */
  readonly parts: readonly { readonly subject: string; readonly statements: readonly Statement[] }[];
  /** What counts however the parts are sorted: extra entries, and the bumps that the other parts ask for. */
  readonly rest: readonly Statement[];
}

/** Each part is read with all that is said of the whole. Past this many pairs, the squash is read as one commit. */
const MAX_PAIRS = 100_000;

const statesSection = ({ section, strength = "stated", note, extra }: Facts): boolean =>
  section !== undefined && strength === "stated" && !note && !extra;

/** What a part's trailers claim. `Fixes` is too weak: it is mostly about the whole request. */
const claimOf = ({ facts }: Statement): string | undefined =>
  facts.note ? "note" : facts.breaking ? "breaking" : statesSection(facts) ? `in ${facts.section}` : undefined;

/** Undefined where the parts have nothing to say that the squash's one entry would not. */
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

  const speaking = parts.filter(({ own, hasType }) => hasType || own.some(claimOf));
  const claims = new Set(speaking.flatMap(({ own }) => own.flatMap((one) => claimOf(one) ?? [])));
  const differ = speaking.length > 1 && (claims.size > 1 || claims.has("note"));
  if (!differ && !speaking.some(({ hasType }) => hasType)) return undefined;

  for (const { own } of parts.filter((part) => !speaking.includes(part))) {
    for (const one of own) {
      const { bump, references } = one.facts;
      if (bump && bump !== "none") rest.push({ ...one, facts: { bump } });
      if (references) whole.push({ ...one, facts: { references } });
    }
  }
  return {
    rest,
    parts: speaking.map(({ subject, own }) => {
      const hasSection = own.some(({ facts }) => statesSection(facts));
      const inherited = whole.map((one) => {
        // The title's markup and rewording are the title's alone, and its "!" is for the parts that say they break.
        const { trim, text, section, breaking, ...facts } = one.facts;
        const yields = hasSection && statesSection(one.facts) && section !== "breaking";
        const isTold = breaking === true && claims.has("breaking");
        return { ...one, facts: { ...facts, ...(!yields && { section }), ...(!isTold && { breaking }) } };
      });
      return { subject, statements: [...own, ...inherited] };
    }),
  };
}
