import { TrailnoteError } from "../error.js";
import { type BuiltInOptions, compileLayout, type LayoutName } from "./built-in-formats.js";
import { type CompiledFormat, compileFormat } from "./compile-format.js";

export interface PrettyOptions extends BuiltInOptions {
  /** The `pretty.<name>` settings, by name. */
  readonly aliases?: ReadonlyMap<string, string> | undefined;
}

export interface Pretty {
  /** The name of the built-in format, or null for a string of placeholders. */
  readonly name: LayoutName | "reference" | null;
  readonly format: CompiledFormat;
  /** Where a newline goes: after each commit, between commits, or nowhere. */
  readonly newline: "after" | "between" | "none";
}

/** The order decides which format an ambiguous prefix, such as `m`, selects. */
const NAMES = ["raw", "medium", "short", "email", "mboxrd", "fuller", "full", "oneline", "reference"] as const;

/** Compiles a value of git's `--pretty`: a built-in format, an alias, `format:…`, `tformat:…` or bare placeholders. */
export function compilePretty(value: string, options: PrettyOptions = {}): Pretty {
  const followed = new Set<string>();
  for (let spec = value; ; ) {
    if (spec.startsWith("format:")) {
      return { name: null, format: compileFormat(spec.slice("format:".length), options), newline: "between" };
    }
    if (spec === "" || spec.startsWith("tformat:") || spec.includes("%")) {
      const format = spec.replace(/^tformat:/, "");
      return { name: null, format: compileFormat(format, options), newline: format === "" ? "none" : "after" };
    }
    const found = shortestWithPrefix([...NAMES, ...(options.aliases?.keys() ?? [])], spec);
    const name = NAMES.find((builtIn) => builtIn === found);
    if (name === "reference") {
      const format = compileFormat("%C(auto)%h (%s, %ad)", { ...options, date: options.date ?? "short" });
      return { name, format, newline: "after" };
    }
    if (name) return { name, format: compileLayout(name, options), newline: name === "oneline" ? "after" : "between" };
    if (found === undefined) {
      const remedy = `Use one of ${NAMES.join(", ")}, a pretty.<name> alias, or placeholders such as "%h %s".`;
      throw new TrailnoteError("unknown-format", `unknown pretty format "${spec}"`, remedy);
    }
    if (followed.has(found)) {
      throw new TrailnoteError(
        "format-loop",
        `pretty.${found} refers back to itself`,
        "Fix the alias in git's configuration.",
      );
    }
    followed.add(found);
    spec = options.aliases?.get(found) ?? "";
  }
}

function shortestWithPrefix(names: readonly string[], prefix: string): string | undefined {
  return names
    .filter((name) => name.toLowerCase().startsWith(prefix.toLowerCase()))
    .sort((a, b) => a.length - b.length)[0];
}
