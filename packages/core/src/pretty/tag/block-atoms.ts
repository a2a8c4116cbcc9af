// The atoms that apply to everything up to their `%(end)`.
import { trimmed } from "../../text/whitespace.js";
import { MAX_WIDTH, TOO_WIDE } from "../layout-placeholders.js";
import { beforeNul } from "../message-parts.js";
import { type Padding, pad } from "../pad.js";
import type { Malformed } from "../placeholder-options.js";
import { unknownOption } from "./object-atoms.js";

/** Combines a block's sections, which are separated by `%(then)` and `%(else)`, into the block's output. */
export type Block = (sections: readonly string[]) => string;

const POSITIONS = new Map<string, Padding["align"]>([
  ["left", "left"],
  ["middle", "center"],
  ["right", "right"],
]);

export function alignBlock(options: string): Block | Malformed {
  let width: number | undefined;
  let align: Padding["align"] = "left";
  for (const option of options ? options.split(",") : []) {
    const position = POSITIONS.get(option.replace(/^position=/, ""));
    if (position) align = position;
    else if (/^(width=)?\d+$/.test(option)) width = Number(option.replace("width=", ""));
    else return unknownOption(option, [...POSITIONS.keys()]);
  }
  if (width === undefined) return { problem: "it needs a width" };
  if (width > MAX_WIDTH) return TOO_WIDE;
  const padding = { align, width, isColumn: false, truncate: undefined };
  return ([content = ""]) => {
    const text = beforeNul(content);
    // In `%(align)`, git counts every character of a colour sequence towards the width, except the escape character.
    const { left, right } = pad("", text.replaceAll("\x1b", ""), padding);
    return left + text + right;
  };
}

export function ifBlock(option: string): Block | Malformed {
  const [name = "", wanted] = option.split(/=(.*)/s);
  if (option && (wanted === undefined || !/^(not)?equals$/.test(name))) {
    return unknownOption(option, ["equals=", "notequals="]);
  }
  return ([condition = "", then = "", otherwise = ""]) => {
    const holds = wanted === undefined ? trimmed(condition) !== "" : (condition === wanted) === (name === "equals");
    return holds ? then : otherwise;
  };
}
