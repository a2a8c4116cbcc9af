import { type Document, isAlias, isMap, isScalar, isSeq, parseAllDocuments } from "yaml";
import type { Value } from "../value.js";

/**
 * Returns the values of every document in the file. A number is returned as written, because `1.10` may be a version.
 */
export function values(text: string): Value[] {
  const valuesIn = (document: Document, node: unknown, keys: string[]): Value[] => {
    if (isMap(node)) return node.items.flatMap((pair) => valuesIn(document, pair.value, [...keys, String(pair.key)]));
    if (isSeq(node)) return node.items.flatMap((item, at) => valuesIn(document, item, [...keys, String(at)]));
    const scalar = isAlias(node) ? node.resolve(document) : node;
    if (!isScalar(scalar) || !scalar.range) return [];
    const value = typeof scalar.value === "boolean" ? scalar.value : (scalar.source ?? "");
    const [start, end] = scalar.range;
    const quote = scalar.type?.startsWith("QUOTE") ? text.charAt(start) : "";
    return [{ keys, value, start: start + quote.length, end: end - quote.length, quote }];
  };
  return parseAllDocuments(text, { uniqueKeys: false }).flatMap((document) => {
    const [error] = document.errors;
    if (error) throw new SyntaxError(error.message.replace(/:?\n.*/s, ""));
    return valuesIn(document, document.contents, []);
  });
}
