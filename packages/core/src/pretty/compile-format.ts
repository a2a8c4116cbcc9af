import type { Commit } from "../commit.js";
import { TrailnoteError } from "../error.js";
import { type ColorSlot, createPaint, RESET, unpainted } from "./colors.js";
import type { DescribeOptions, FormatContext, FormatFact } from "./context.js";
import { compileDate } from "./dates.js";
import type { Field } from "./fields.js";
import { FormatOutput } from "./format-output.js";
import { beforeNul } from "./message-parts.js";
import { pad } from "./pad.js";
import { type Expansion, type FormatNode, type ParseOptions, parseFormat } from "./parse-format.js";

export interface FormatOptions extends ParseOptions {
  /** The mode of `%ad` and `%cd`, as for git's `--date`. */
  readonly date?: string | undefined;
  /** Overrides git's default colours for ids and decorations. The values use the syntax of git-config(1). */
  readonly colors?: Partial<Record<ColorSlot, string>> | undefined;
}

export interface CompiledFormat {
  (commit: Commit, context?: FormatContext): string;
  /** The parts of the context that the format uses, so that the caller can skip looking up the others. */
  readonly needs: ReadonlySet<FormatFact>;
  readonly describes: readonly DescribeOptions[];
}

type Style = Parameters<Field["expand"]>[2];

/** Compiles a string of git's placeholders, such as `%h %s`, to a function of a commit. */
export function compileFormat(format: string, options: FormatOptions = {}): CompiledFormat {
  const nodes = parseFormat(format, options);
  const plain: Style = { paint: unpainted, date: compileDate(options.date ?? "default") };
  const painted = options.color ? { ...plain, paint: createPaint(options.colors) } : plain;
  const fields = nodes
    .flatMap((node) => (node.kind === "expansion" ? node.parts : []))
    .flatMap((part) => (part.kind === "field" ? [part.field] : []));
  return compiled((commit, context) => run(nodes, commit, context, plain, painted), {
    needs: new Set(fields.flatMap(({ need }) => need ?? [])),
    describes: fields.flatMap(({ describe }) => describe ?? []),
  });
}

/**
 * Wraps a render function with what all formats share: the `needs` and `describes` properties, an optional context, and
 * a clear error if the output is too large.
 */
export function compiled(
  render: (commit: Commit, context: FormatContext) => string,
  facts: Pick<CompiledFormat, "needs" | "describes">,
): CompiledFormat {
  return Object.assign((commit: Commit, context: FormatContext = {}) => {
    const message = beforeNul(commit.message);
    try {
      return render(message.length === commit.message.length ? commit : { ...commit, message }, context);
    } catch (cause) {
      if (!(cause instanceof RangeError)) throw cause;
      const problem = `the format produces more text for commit ${commit.id} than a string can hold`;
      throw new TrailnoteError("format-too-large", problem, "Use smaller indents or fewer placeholders.", { cause });
    }
  }, facts);
}

function run(
  nodes: readonly FormatNode[],
  commit: Commit,
  context: FormatContext,
  plain: Style,
  painted: Style,
): string {
  // Layout depends on the unescaped text. If `escape` is set, the escaped output is built alongside the unescaped
  // output.
  const real = new FormatOutput();
  const escaped = context.escape && new FormatOutput();
  let style = plain;

  function expand({ parts, modifier, padding }: Expansion): void {
    let text = "";
    let safe = "";
    let quote = (text: string): string => text;
    for (const part of parts) {
      if (part.kind === "field") {
        const expansion = part.field.expand(commit, context, style);
        text += expansion;
        if (!escaped || expansion === "") continue;
        quote = (text) => text && (context.escape?.(text, part.name) ?? text);
        safe += part.field.expandQuoted?.(commit, quote) ?? quote(expansion);
        continue;
      }
      if (part.kind !== "text") style = part.kind === "autoColor" ? painted : plain;
      const needsReset = style !== plain && (padding ? text : real.text) !== "";
      const own = part.kind === "autoColor" ? (needsReset ? RESET : "") : part.text;
      text += own;
      safe += own;
    }
    if (!padding) {
      real.add(text, modifier);
      escaped?.add(safe, modifier);
      return;
    }
    const { taken, left, text: fitted, right } = pad(real.text, text, padding);
    const canTake = escaped?.text.endsWith(real.text.slice(real.text.length - taken));
    // Git inserts a modifier's newline or space where the text ended before `%>>` removed spaces. In the escaped
    // output, that position could be inside an escape sequence, so it is inserted at the start.
    real.add(left + fitted + right, modifier, taken, taken);
    escaped?.add(left + (fitted === text ? safe : quote(fitted)) + right, modifier, canTake ? taken : 0);
  }

  for (const node of nodes) {
    if (node.kind === "expansion") expand(node);
    else if (node.kind === "text") {
      real.text += node.text;
      if (escaped) escaped.text += node.text;
    } else {
      real.switchWrapping(node.wrapping);
      escaped?.switchWrapping(node.wrapping);
    }
  }
  return (escaped ?? real).finish();
}
