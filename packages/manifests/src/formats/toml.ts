import { type AST, getStaticTOMLValue, ParseError, parseTOML } from "toml-eslint-parser";
import type { Value } from "../value.js";

export function values(text: string): Value[] {
  return parse(text).body[0].body.flatMap((node) => valuesIn(node, []));
}

/** Returns the document as plain objects. */
export function data(text: string): unknown {
  return getStaticTOMLValue(parse(text));
}

function parse(text: string): AST.TOMLProgram {
  try {
    return parseTOML(text, { tomlVersion: "1.1" });
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    // If something is missing, the parser reports the position of the next token, which may be several lines later.
    const before = text
      .slice(0, error.index)
      .replace(/^[ \t]*#.*/gm, "")
      .trimEnd();
    const isMissing = /^(?:Unterminated table|Expected|The key)/.test(error.message) || before.endsWith("=");
    const line = isMissing ? before.split("\n").length : error.lineNumber;
    throw new SyntaxError(`${error.message} on line ${line}`);
  }
}

function valuesIn(node: AST.TOMLTable | AST.TOMLKeyValue | AST.TOMLContentNode, keys: string[]): Value[] {
  const [start, end] = node.range;
  const orEmpty = (inside: Value[], at = keys): Value[] =>
    inside.length > 0 ? inside : [{ keys: at, value: null, start, end }];
  switch (node.type) {
    case "TOMLTable": {
      const own = node.resolvedKey.map(String);
      const inside = node.body.flatMap((pair) => valuesIn(pair, own));
      return orEmpty(inside, own);
    }
    case "TOMLInlineTable":
      return orEmpty(node.body.flatMap((pair) => valuesIn(pair, keys)));
    case "TOMLKeyValue":
      return valuesIn(node.value, [...keys, ...getStaticTOMLValue(node.key)]);
    case "TOMLArray":
      return orEmpty(node.elements.flatMap((element, at) => valuesIn(element, [...keys, String(at)])));
    case "TOMLValue": {
      if (node.kind !== "string") return [{ keys, value: node.kind === "boolean" ? node.value : null, start, end }];
      const quote = node.multiline ? 3 : 1;
      return [{ keys, value: node.value, start: start + quote, end: end - quote }];
    }
  }
}
