import { parseXml, XmlCdata, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";
import type { Value } from "../value.js";

const ATTRIBUTE = /\s+([^\s=>]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/dgy;

/**
 * Returns each element's text and each attribute's value, as written. The keys are the names on the path from the root
 * element.
 */
export function values(text: string): Value[] {
  const valueAt = (keys: string[], start: number, end: number): Value => {
    const raw = text.slice(start, end);
    const [value, from] = [raw.trim(), end - raw.trimStart().length];
    return { keys, value, start: from, end: from + value.length };
  };
  const valuesIn = (element: XmlElement, above: string[]): Value[] => {
    const keys = [...above, element.name];
    const afterName = element.start + 1 + element.name.length;
    const attributes = [...text.slice(afterName, element.end).matchAll(ATTRIBUTE)].map(({ 1: name = "", indices }) => {
      const [start, end] = indices?.[2] ?? indices?.[3] ?? [0, 0];
      return valueAt([...keys, name], afterName + start, afterName + end);
    });
    const inside = element.children.flatMap((child) => {
      if (child instanceof XmlElement) return valuesIn(child, keys);
      if (child instanceof XmlCdata) return valueAt(keys, child.start + "<![CDATA[".length, child.end - "]]>".length);
      return child instanceof XmlText && child.text.trim() !== "" ? valueAt(keys, child.start, child.end) : [];
    });
    return [...attributes, ...inside];
  };
  try {
    const keep = { preserveCdata: true, preserveComments: true, ignoreUndefinedEntities: true };
    const { root } = parseXml(text, { ...keep, includeOffsets: true });
    return root ? valuesIn(root, []) : [];
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    throw new SyntaxError(`${error.message.split(" (line ")[0]} on line ${error.line}`);
  }
}
