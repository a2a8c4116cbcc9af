// Plugins may be plain JavaScript, so what a hook returns is checked while the plugin can still be named. Each check
// throws an error whose message continues the sentence "plugin x failed in y:".
import type { Bump } from "../plan.js";
import type { Facts, ReferenceFact } from "../plugin/facts.js";
import type { Fold, Guess } from "../plugin/guess.js";
import type { SourceNotes, WrittenNote } from "../plugin/sources.js";

/** The ids of the sections and roles that a result may name. */
export interface KnownNames {
  hasSection(id: string): boolean;
  hasRole(id: string): boolean;
}

const BUMPS: readonly unknown[] = ["major", "minor", "patch", "none"];
const STRENGTHS: readonly unknown[] = ["stated", "rule", "label", "subject", "implied", "fallback"];

export const isBump = (value: unknown): value is Bump => BUMPS.includes(value);

const isText = (value: unknown): value is string => typeof value === "string";
const isListOf = <Item>(value: unknown, isItem: (item: Partial<Item>) => boolean): boolean =>
  Array.isArray(value) && Array.from(value).every((item) => isItem(item ?? {}));

const FACT_CHECKS: Readonly<Record<keyof Facts, (value: unknown, known: KnownNames) => boolean>> = {
  note: isText,
  text: isText,
  extra: isText,
  changes: (value, known) =>
    isListOf<Record<string, unknown>>(
      value,
      ({ text, section, scope }) => isText(text) && isText(section) && known.hasSection(section) && isText(scope ?? ""),
    ),
  section: (value, known) => isText(value) && known.hasSection(value),
  strength: (value) => STRENGTHS.includes(value),
  hide: (value) => typeof value === "boolean" || value === "subject",
  breaking: (value) => typeof value === "boolean" || isText(value),
  bump: isBump,
  version: isText,
  scope: isText,
  trim: (value) =>
    typeof value === "object" &&
    value !== null &&
    Object.values(value).every((length) => typeof (length ?? 0) === "number"),
  references: (value) => isListOf<ReferenceFact>(value, ({ text, url }) => isText(text) && isText(url || "")),
  credits: (value, known) =>
    isListOf<Record<string, unknown>>(
      value,
      ({ name, email, role }) => isText(name) && isText(email) && isText(role) && known.hasRole(role),
    ),
  problem: isText,
};

export function checkFacts(facts: Facts, known: KnownNames): void {
  if (typeof facts !== "object" || Array.isArray(facts))
    throw new Error("it must return an object of facts, or nothing");
  for (const name in facts) {
    const value = facts[name as keyof Facts];
    if (value === undefined) continue;
    if (!Object.hasOwn(FACT_CHECKS, name)) {
      throw new Error(`"${name}" is not a known field. Expected one of: ${Object.keys(FACT_CHECKS).join(", ")}`);
    }
    if (!FACT_CHECKS[name as keyof Facts](value, known)) {
      throw new Error(`${JSON.stringify(value)} is not a valid or declared value for "${name}"`);
    }
  }
}

export function checkGuess({ section, evidence, scope, trim }: Guess, known: KnownNames): void {
  if (!isText(section) || !isText(evidence)) throw new Error("a guess needs a section and evidence");
  checkFacts({ section, scope, trim }, known);
}

export function checkFold({ key, text }: Fold): void {
  if (!isText(key) || typeof text !== "function") throw new Error("a fold needs a key and a text function");
}

export function checkCollected(result: unknown): void {
  if (Object.prototype.toString.call(result) !== "[object Object]") {
    throw new Error("it must return an object with a list of trailers for each commit id, or nothing");
  }
  for (const [id, trailers = []] of Object.entries(result as object)) {
    if (!/^(?:[\da-f]{40}|[\da-f]{64})$/.test(id)) throw new Error(`"${id}" is not a full commit id`);
    if (!Array.isArray(trailers)) throw new Error(`the trailers of ${id} must be a list`);
    if (!isListOf<Record<string, unknown>>(trailers, ({ key, value }) => isText(key) && isText(value))) {
      throw new Error("each trailer must have a key and a value, both text");
    }
  }
}

/** A hook that returns an error or false can only mean to stop the run. */
export function checkVerdict(result: unknown): void {
  if (result instanceof Error) throw result;
  if (result === false) throw new Error("it returned false. To stop a run and give a reason, throw an error");
}

export function checkFiles(result: unknown): void {
  const isContent = (content: unknown): boolean => content === null || isText(content) || content instanceof Uint8Array;
  if (isListOf<Record<string, unknown>>(result, ({ path, content }) => isText(path) && isContent(content))) return;
  throw new Error("it must return nothing, or a list of { path, content } with text, bytes or null as the content");
}

export function checkPublished(result: unknown): void {
  const isObject = typeof result === "object" && !Array.isArray(result);
  if (isObject && isText((result as { url?: unknown }).url ?? "")) return;
  throw new Error("publish must return { url } with the URL as text, or nothing");
}

const MARKUPS: readonly unknown[] = ["markdown", "rst", "text"];

const NOTE_CHECKS: Readonly<Record<keyof WrittenNote, (value: unknown) => boolean>> = {
  text: isText,
  markup: (value) => MARKUPS.includes(value),
  section: isText,
  bump: isBump,
  package: isText,
  references: (value) => isListOf<ReferenceFact>(value, (one) => isText(one) || isText(one.text)),
  path: isText,
};

/** A note may have more fields than the contract names, for its source's own layout. */
export function checkSourceNotes({ notes }: SourceNotes): void {
  if (!isListOf<WrittenNote>(notes, ({ text }) => isText(text))) {
    throw new Error("it must return a list of notes, each with its text");
  }
  for (const note of notes) {
    for (const [name, isValid] of Object.entries(NOTE_CHECKS)) {
      const value = note[name as keyof WrittenNote];
      if (value === undefined || isValid(value)) continue;
      throw new Error(`${JSON.stringify(value)} is not a valid "${name}" for ${note.path ?? "a note"}`);
    }
  }
}
