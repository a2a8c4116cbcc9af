import type { KeyDeclaration, Plugin } from "../plugin/contract.js";
import type { Facts, PluginCommit, PluginTrailer } from "../plugin/facts.js";
import { pluginFailure } from "../plugin/plugin-failure.js";
import { offers } from "./check-plugin.js";
import type { KnownNames } from "./check-results.js";
import {
  type CatalogName,
  HOOKS,
  type HookArguments,
  type HookDeclaration,
  type HookName,
  type HookResult,
  onCommit,
} from "./hook-table.js";

/** Is given each result as it arrives. What it throws counts as that plugin's failure, and false declines the result. */
type Receiver<Name extends HookName> = (result: HookResult<Name>, plugin: string) => unknown;

/** One hook of all the plugins that have it. A failure or an invalid result stops the run under the plugin's name. */
export interface Hook<Name extends HookName> {
  /** The names of the plugins, in the order in which they are called. */
  readonly plugins: readonly string[];
  call(args: HookArguments<Name>, receive?: Receiver<Name>): Promise<void>;
  /** For the hooks that may not be async. */
  callNow(args: HookArguments<Name>, receive?: Receiver<Name>): void;
}

/** For plugins that are known to keep the contract, `known` is `"trusted"`, and results are not checked. */
export function hookOf<Name extends HookName>(
  plugins: readonly Plugin[],
  name: Name,
  known: KnownNames | "trusted" = ANY_NAME,
): Hook<Name> {
  const { shapes, merge, check, where }: HookDeclaration<Name> = HOOKS[name];
  const having = plugins.filter((plugin) => offers(plugin, name));
  const handlers = (shapes === "notes" ? sortedByName(having) : having).map((plugin) => ({
    plugin: plugin.name,
    run: (plugin[name] as (first: unknown, second: unknown) => unknown).bind(plugin),
  }));
  const failure = (plugin: string, args: HookArguments<Name>, cause: unknown): Error =>
    pluginFailure(plugin, where?.(...args) ?? `in ${name}`, cause);

  /** Checks a result and passes it on. Returns true if no further plugin is to be called. */
  function take(
    result: HookResult<Name>,
    plugin: string,
    args: unknown[],
    receive?: Receiver<Name>,
  ): boolean | Promise<boolean> {
    if (known !== "trusted") check?.(result, known);
    if (merge === "chain") args[0] = result;
    const received = receive?.(result, plugin);
    return received instanceof Promise ? received.then(() => false) : merge === "first" && received !== false;
  }

  return {
    plugins: handlers.map(({ plugin }) => plugin),
    async call(args, receive) {
      for (const { plugin, run } of handlers) {
        try {
          const result = await (shapes === "release"
            ? run(structuredClone(args[0]), { ...args[1] })
            : run(args[0], args[1]));
          if (isAnswer<Name>(result) && (await take(result, plugin, args, receive))) return;
        } catch (cause) {
          throw failure(plugin, args, cause);
        }
      }
    },
    callNow(args, receive) {
      for (const { plugin, run } of handlers) {
        try {
          // A link of a chain that returns nothing has changed its argument in place.
          const result = run(args[0], args[1]) ?? (merge === "chain" ? args[0] : undefined);
          if (isAnswer<Name>(result) && take(refusePromise(result), plugin, args, receive)) return;
        } catch (cause) {
          throw failure(plugin, args, cause);
        }
      }
    },
  };
}

/** Calls the `read` of one declared key, whose result is checked as that of the `read` hook is. */
export function readKey(
  { plugin, declaration }: { readonly plugin: string; readonly declaration: KeyDeclaration },
  trailer: PluginTrailer,
  commit: PluginCommit,
  known: KnownNames | "trusted",
): Facts | undefined {
  try {
    const facts = declaration.read(trailer, commit);
    if (!isAnswer<"read">(facts)) return undefined;
    if (known !== "trusted") HOOKS.read.check?.(refusePromise(facts), known);
    return facts;
  } catch (cause) {
    throw pluginFailure(plugin, onCommit(commit), cause);
  }
}

/** Something that a plugin offers by name: a format, a source, a scheme, an ecosystem or a forge. */
export interface Offer<Catalog extends CatalogName> {
  readonly plugin: string;
  readonly name: string;
  readonly value: NonNullable<Plugin[Catalog]>[string];
}

/** In the configuration's order, so that a caller that keeps the last of each name prefers the user's to a built-in one. */
export function offersIn<Catalog extends CatalogName>(plugins: readonly Plugin[], catalog: Catalog): Offer<Catalog>[] {
  return plugins
    .filter((plugin) => offers(plugin, catalog))
    .flatMap((plugin) =>
      Object.entries(plugin[catalog] ?? {}).map(
        ([name, value]) => ({ plugin: plugin.name, name, value }) as Offer<Catalog>,
      ),
    );
}

/**
 * Runs any other code of a plugin. If it throws or rejects, the error names the plugin, and says `where`. An ecosystem
 * or a forge reports the user's own mistakes as `TrailnoteError`s, and with `passUserErrors` those are left as they are.
 */
export function runPluginCode<Result>(
  plugin: string,
  where: string,
  work: () => Result,
  { passUserErrors = false } = {},
): Result {
  const fail = (cause: unknown): never => {
    // The plugin may have its own copy of the class.
    const isUserError = passUserErrors && cause instanceof Error && cause.name === "TrailnoteError";
    throw isUserError ? cause : pluginFailure(plugin, where, cause);
  };
  try {
    const result = work();
    return result instanceof Promise ? (result.catch(fail) as Result) : result;
  } catch (cause) {
    return fail(cause);
  }
}

export const sortedByName = (plugins: readonly Plugin[]): Plugin[] =>
  plugins.toSorted((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));

const ANY_NAME: KnownNames = { hasSection: () => true, hasRole: () => true };

const isAnswer = <Name extends HookName>(result: unknown): result is HookResult<Name> =>
  result !== undefined && result !== null;

function refusePromise<Result>(result: Result): Result {
  if (!(result instanceof Promise)) return result;
  result.catch(() => undefined);
  throw new Error("it must return its result at once, and cannot be async");
}
