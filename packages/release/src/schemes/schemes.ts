import {
  type Bump,
  compareVersions,
  type DatedVersion,
  type Plugin,
  parseVersion,
  type SchemeDeclaration,
  TrailnoteError,
  type Version,
  type VersionScheme,
} from "@trailnote/core";
import { offersIn, runPluginCode } from "@trailnote/core/internal";
import type { PlanOptions } from "../options.js";
import { raiseVersion } from "./raise-version.js";
import { semanticScheme } from "./semantic-scheme.js";
import { spellPrerelease } from "./spell-prerelease.js";

/** A `VersionScheme` with its defaults filled in and its results validated. */
export interface Scheme {
  readonly name: string;
  read(text: string): Version | null;
  compare(a: Version, b: Version): number;
  /** Before the first release, this returns null unless the scheme defines its own first version. */
  next(
    bump: Exclude<Bump, "none">,
    previous: Version | undefined,
    earlier: readonly Version[],
    isMaintenance?: boolean,
  ): Version | null;
  /** Returns null if the scheme does not support the prerelease id. */
  prerelease(version: Version, id: string, number: number, like: Version | undefined): Version | null;
  spell(version: string, last: string | undefined): string;
}

export interface Schemes {
  /** The scheme that `versionScheme` names, or null for `auto`. */
  readonly chosen: Scheme | null;
  readonly semantic: Scheme;
  /**
   * Finds the scheme that recognises these versions. The result also accepts semantic versions, and keeps their order.
   */
  detect(versions: readonly DatedVersion[]): Promise<Scheme | null>;
}

interface Declared extends SchemeDeclaration {
  readonly plugin: string;
  readonly name: string;
}

const SEMVER = "semver";

export async function loadSchemes({ plugins, versionScheme = "auto", today }: PlanOptions): Promise<Schemes> {
  const declared = declarationsOf(plugins);
  const date = today ?? (() => new Date().toISOString().slice(0, 10));

  async function load(name: string, change = (scheme: VersionScheme) => scheme): Promise<Scheme> {
    const found =
      declared.find((one) => one.name === name && !one.accepts) ?? declared.find((one) => one.accepts?.(name));
    if (!found) {
      const names = declared.map((one) => (one.accepts ? `a ${one.name} layout` : one.name)).reverse();
      const remedy = `Use one of: auto, ${names.join(", ")}.`;
      throw new TrailnoteError("unknown-scheme", `there is no version scheme "${name}"`, remedy);
    }
    return runPluginCode(found.plugin, `to load the scheme ${name}`, async () =>
      complete(name, found.plugin, change(await found.load(name)), date),
    );
  }

  return {
    chosen: versionScheme === "auto" ? null : await load(versionScheme),
    semantic: await load(SEMVER),
    async detect(versions) {
      for (const one of declared) {
        const name = callScheme(one, MAYBE_TEXT, () => one.detect?.(versions));
        if (name === undefined) continue;
        return load(name, (scheme) => ({
          ...scheme,
          read: (text) => semanticScheme.read(text) ?? scheme.read(text),
          compare: compareVersions,
        }));
      }
      return null;
    },
  };
}

/** Lists the schemes starting with the last plugin's, so that a user's scheme takes priority over a built-in one. */
function declarationsOf(plugins: readonly Plugin[]): Declared[] {
  const declared = offersIn(plugins, "schemes").map(({ plugin, name, value }) => ({ ...value, plugin, name }));
  return [{ plugin: SEMVER, name: SEMVER, load: () => semanticScheme }, ...declared].reverse();
}

/** Calls a scheme's function, and checks that the result has one of these types. */
function callScheme<Answer>(
  { plugin, name }: Pick<Declared, "plugin" | "name">,
  types: readonly string[],
  call: () => Answer,
): Answer {
  return runPluginCode(plugin, `in the scheme ${name}`, () => {
    const answer = call();
    if (!types.includes(typeof answer)) throw new Error(`it returned ${answer} instead of a ${types[0]}`);
    return answer;
  });
}

const [TEXT, MAYBE_TEXT, NUMBER] = [["string"], ["string", "undefined"], ["number"]];

function complete(name: string, plugin: string, scheme: VersionScheme, today: () => string): Scheme {
  const owner = { plugin, name };
  const { compare, spell, prerelease = spellPrerelease } = scheme;
  function ask(call: () => string | undefined): Version | null {
    const text = callScheme(owner, MAYBE_TEXT, call);
    if (text === undefined) return null;
    return runPluginCode(plugin, `in the scheme ${name}`, () => {
      const version = parseVersion(text);
      if (!version) throw new Error(`"${text}" is not a version`);
      return version;
    });
  }
  const read = (text: string): Version | null =>
    text.length > MAX_VERSION_LENGTH ? null : ask(() => scheme.read(text));
  return {
    name,
    read,
    compare: compare ? (a, b) => callScheme(owner, NUMBER, () => compare(a, b)) : compareVersions,
    next: (bump, previous, earlier, isMaintenance) =>
      ask(
        () =>
          scheme.next?.(bump, { previous, earlier, date: today(), isMaintenance }) ??
          (previous && raiseVersion(previous, bump, earlier)),
      ),
    prerelease({ stable, build }, id, number, like) {
      const text = callScheme(owner, TEXT, () => prerelease(stable, id, number, like));
      const version = read(build === "" ? text : `${text}+${build}`);
      return version?.prerelease.length ? version : null;
    },
    spell: (version, last) => (spell ? callScheme(owner, TEXT, () => spell(version, last)) : version),
  };
}

/** The longest text that `parseVersion` is expected to accept. */
const MAX_VERSION_LENGTH = 200;
