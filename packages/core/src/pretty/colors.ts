import { TrailnoteError } from "../error.js";

export const RESET = "\x1b[m";

const NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const ATTRIBUTES = new Map([
  ["bold", 1],
  ["dim", 2],
  ["italic", 3],
  ["ul", 4],
  ["blink", 5],
  ["reverse", 7],
  ["strike", 9],
]);

/** Git's colours for a commit's id and for each kind of decoration. */
const DEFAULT_COLORS = {
  commit: "yellow",
  HEAD: "bold cyan",
  branch: "bold green",
  remoteBranch: "bold red",
  tag: "bold yellow",
  stash: "bold magenta",
  grafted: "bold blue",
  other: "reset",
};

export type ColorSlot = keyof typeof DEFAULT_COLORS;

/** Wraps text in the colour that is configured for a slot. */
export type Paint = (slot: ColorSlot, text: string) => string;

export const unpainted: Paint = (_, text) => text;

export function createPaint(colors: Partial<Record<ColorSlot, string>> = {}): Paint {
  const codes = new Map(
    Object.entries({ ...DEFAULT_COLORS, ...colors }).map(([slot, spec]) => [slot, colorCode(spec)]),
  );
  return (slot, text) => text && `${codes.get(slot)}${text}${RESET}`;
}

/** Returns the terminal escape sequence for a colour in the syntax of git-config(1), such as `bold red #202020`. */
export function colorCode(spec: string): string {
  const code = tryColorCode(spec);
  if (code !== null) return code;
  const remedy = "Give up to two colours (a name, 0 to 255, or #rrggbb) and attributes such as bold or ul.";
  throw new TrailnoteError("bad-color", `invalid colour "${spec}"`, remedy);
}

export function tryColorCode(spec: string): string | null {
  const attributes = new Set<number>();
  const colors: string[] = [];
  let resets = false;
  for (const word of spec.match(/[^ \t\r\n]+/g) ?? []) {
    const color = readColor(word.toLowerCase(), colors.length === 0 ? 30 : 40);
    const attribute = readAttribute(word);
    if (word.toLowerCase() === "reset") resets = true;
    else if (color !== null && colors.length < 2) colors.push(color);
    else if (attribute !== undefined) attributes.add(attribute);
    else return null;
  }
  const codes = [...[...attributes].sort((a, b) => a - b), ...colors.filter(Boolean)];
  if (resets) codes.unshift("");
  return codes.length > 0 ? `\x1b[${codes.join(";")}m` : "";
}

/**
 * `base` is 30 for the foreground and 40 for the background. Returns "" if the terminal's current colour is to be kept.
 */
function readColor(word: string, base: number): string | null {
  if (word === "normal") return "";
  if (word === "default") return String(base + 9);
  if (/^#([\da-f]{3}){1,2}$/.test(word)) {
    const channels = word.slice(1).match(word.length === 4 ? /./g : /../g) ?? [];
    return `${base + 8};2;${channels.map((hex) => Number.parseInt(hex.padEnd(2, hex), 16)).join(";")}`;
  }
  const named = NAMES.indexOf(word.replace(/^bright/, ""));
  if (named >= 0) return String(base + named + (word.startsWith("bright") ? 60 : 0));
  const number = /^[+-]?\d+$/.test(word) ? Number(word) : Number.NaN;
  if (!(number >= -1 && number <= 255)) return null;
  if (number < 0) return "";
  return number < 16 ? String(base + (number % 8) + (number < 8 ? 0 : 60)) : `${base + 8};5;${number}`;
}

function readAttribute(word: string): number | undefined {
  const name = word.replace(/^no-?/, "");
  const code = ATTRIBUTES.get(name);
  // One code turns off both bold and dim.
  return code === undefined || name === word ? code : 20 + Math.max(code, 2);
}
