// This parser is our own because npm has none for this format that reports positions. The grammar is at go.dev/ref/mod.
import type { EcosystemFiles } from "@trailnote/core";
import { type Manifest, readManifest, type StringValue, type Value } from "@trailnote/manifests";

const TOKEN = /\/\/.*|"(?:[^"\\\n]|\\.)*"|`[^`\n]*`|=>|[()\n"`]|(?:(?!\/\/|=>)[^\s()"`])+/g;
/** The minimum and maximum number of arguments for each directive that a release reads. */
const ARGUMENT_COUNTS: Readonly<Record<string, readonly [number, number]>> = {
  module: [1, 1],
  require: [2, 2],
  replace: [3, 5],
};

/**
 * Returns every argument of every directive. Its keys are the directive's verb, its line number and the argument's
 * index.
 */
function values(text: string): Value[] {
  const found: Value[] = [];
  let block: { verb: string; line: number } | undefined;
  let words: Omit<StringValue, "keys">[] = [];
  let line = 1;
  const fail = (problem: string, at = line): never => {
    throw new SyntaxError(`${problem} on line ${at}`);
  };
  for (const { 0: token, index } of `${text}\n`.matchAll(TOKEN)) {
    if (token === "(") block = { verb: words.pop()?.value ?? fail("a block has no verb"), line };
    else if (token === ")") block = block ? undefined : fail("no block is open");
    else if (token === '"' || token === "`") fail("a string is not closed");
    else if (token === "\n") {
      const verb = words.length === 0 ? "" : (block?.verb ?? words.shift()?.value ?? "");
      const [fewest, most] = Object.hasOwn(ARGUMENT_COUNTS, verb) ? (ARGUMENT_COUNTS[verb] ?? []) : [];
      if (words.length < (fewest ?? 0) || words.length > (most ?? words.length)) fail(`a malformed ${verb}`);
      found.push(...words.map((word, at) => ({ ...word, keys: [verb, String(line), String(at)] })));
      words = [];
      line++;
    } else if (!token.startsWith("//")) {
      const quote = Number(/^["`]/.test(token));
      const [start, end] = [index + quote, index + token.length - quote];
      words.push({ value: text.slice(start, end), start, end });
    }
  }
  return block ? fail("a block is not closed", block.line) : found;
}

/** Reads a go.mod or go.work file. */
export function readGoFile(files: EcosystemFiles, file: string): Promise<Manifest | undefined> {
  return readManifest(files, file, { name: "Go module syntax", load: async () => ({ values }) });
}

/** Returns the arguments of each directive with this verb. */
export function directives(file: Manifest, verb: string): StringValue[][] {
  return file.keys(verb).map((line) => file.strings(verb, line, "*"));
}
