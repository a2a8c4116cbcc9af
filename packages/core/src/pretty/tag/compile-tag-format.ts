import { colorCode, RESET } from "../colors.js";
import { malformedError } from "../malformed-error.js";
import { checkLength, type ParseOptions } from "../parse-format.js";
import { byteText, joinBytes, type Malformed } from "../placeholder-options.js";
import { alignBlock, type Block, ifBlock } from "./block-atoms.js";
import { objectAtoms, type StoredObject, type TagContext, unknownOption } from "./object-atoms.js";

export interface TagRef {
  /** The full ref name, such as `refs/tags/v1.0.0`. */
  readonly name: string;
  /** The value of `%(refname:short)`. The default is the name without `refs/tags/`. */
  readonly shortName?: string | undefined;
  readonly object: StoredObject;
  /**
   * For an annotated tag, the object that it finally points to, after any nested tags. Atoms with a `*` read this
   * object.
   */
  readonly peeled?: StoredObject | undefined;
}

export type TagFormat = (tag: TagRef, context?: TagContext) => string;

type Piece = (tag: TagRef, context: TagContext) => string;

/** A block whose `%(end)` has not been reached yet. */
interface OpenBlock {
  readonly name: string;
  readonly block: Block;
  readonly sections: Piece[][];
  readonly toError: (malformed: Malformed) => Error;
}

const TOKEN = /%\(([^)]*)(\)?)|(?:%%|%(?!\()|[^%])+/g;
const MAX_DEPTH = 100;

/** Compiles a format of `git tag --format`. As in git, a malformed atom is an error. */
export function compileTagFormat(format: string, options: Pick<ParseOptions, "color" | "trailers"> = {}): TagFormat {
  checkLength(format);
  const atoms = objectAtoms();
  const top: Piece[] = [];
  const open: OpenBlock[] = [];
  const add = (piece: Piece): void => void (open.at(-1)?.sections.at(-1) ?? top).push(piece);
  let lastColor = RESET;

  function readAtom(name: string, option: string, toError: OpenBlock["toError"]): Malformed | undefined {
    const current = open.at(-1);
    if (name === "if" || name === "align") {
      const block = (name === "if" ? ifBlock : alignBlock)(option);
      if (typeof block !== "function") return block;
      if (open.push({ name, block, sections: [[]], toError }) > MAX_DEPTH) {
        return { problem: `blocks can be nested at most ${MAX_DEPTH} deep` };
      }
    } else if (name === "then" || name === "else") {
      if (current?.name !== "if" || current.sections.length !== (name === "then" ? 1 : 2)) {
        return { problem: "the atoms must be in the order %(if), %(then), %(else), %(end)" };
      }
      current.sections.push([]);
    } else if (name === "end") {
      if (!current) return { problem: "there is no open %(if) or %(align) for it to end" };
      if (current.name === "if" && current.sections.length === 1) return { problem: "its %(if) has no %(then)" };
      open.pop();
      add((tag, context) => current.block(current.sections.map((pieces) => run(pieces, tag, context))));
    } else if (name === "color") {
      if (option === "") return { problem: "it needs a colour, as in %(color:red)" };
      const code = colorCode(option);
      lastColor = code;
      if (options.color) add(() => code);
    } else {
      const piece = /^\*?refname$/.test(name) ? refName(name, option) : objectAtom(name, option);
      if (typeof piece !== "function") return piece;
      add(piece);
    }
    return undefined;
  }

  function objectAtom(name: string, option: string): Piece | Malformed {
    const word = name.replace(/^\*/, "");
    const known = ["refname", ...atoms.keys(), "color", "align", "if", "then", "else", "end"];
    const read = atoms.get(word)?.(option, options.trailers) ?? {
      problem: `unknown name "${word}"`,
      spelling: { word, known },
    };
    if (typeof read !== "function") return read;
    if (word === name) return ({ object }, context) => read(object, context);
    return ({ peeled }, context) => (peeled ? read(peeled, context) : "");
  }

  for (const { 0: token, 1: atom, 2: close, index } of format.matchAll(TOKEN)) {
    if (atom === undefined) {
      const text = joinBytes(token.replace(/%(?:%|([\da-f]{2}))/gi, (_, hex?: string) => (hex ? byteText(hex) : "%")));
      add(() => text);
      continue;
    }
    const toError = (malformed: Malformed) => malformedError(format, index, index + token.length, malformed);
    const [name = "", option = ""] = atom.split(/:(.*)/s);
    const malformed = close ? readAtom(name, option, toError) : { problem: 'it has no closing ")"' };
    if (malformed) throw toError(malformed);
  }
  if (open[0]) throw open[0].toError({ problem: "it has no %(end)" });
  if (options.color && lastColor !== RESET) add(() => RESET);
  return (tag, context = {}) => run(top, tag, context);
}

function run(pieces: readonly Piece[], tag: TagRef, context: TagContext): string {
  return pieces.map((piece) => piece(tag, context)).join("");
}

function refName(atom: string, option: string): Piece | Malformed {
  const suffix = atom.startsWith("*") ? "^{}" : "";
  if (option === "short") return ({ name, shortName }) => (shortName ?? name.replace(/^refs\/tags\//, "")) + suffix;
  const [, side, digits] = /^([lr]?)strip=([-+]?\d+)$/.exec(option || "strip=0") ?? [];
  if (digits === undefined) return unknownOption(option, ["short", "lstrip=<n>", "rstrip=<n>"]);
  // A negative count says how many parts to keep.
  const count = Number(digits);
  return ({ name }) => {
    const parts = name.split("/");
    return (side === "r" ? parts.slice(0, -count || undefined) : parts.slice(count)).join("/") + suffix;
  };
}
