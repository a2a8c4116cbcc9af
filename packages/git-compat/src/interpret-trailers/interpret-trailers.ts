import path from "node:path";
import {
  decodeLossless,
  detectEncoding,
  type EditOptions,
  editableText,
  editTrailers,
  encodeLossless,
  type NewTrailer,
  readTrailerSettings,
  TrailnoteError,
} from "@trailnote/core";
import { readGitConfig } from "@trailnote/history/config";
import { readBytes, readStandardInput, writeAtomically } from "@trailnote/project";
import { type GitArguments, isOn, valuesOf } from "../git-flags.js";
import { requestedTrailers } from "./requested-trailers.js";

/** Half of the longest string that Node can hold. */
const MAX_INPUT_MIB = 256;

export async function interpretTrailers({ cwd, flags, rest, terminal }: GitArguments): Promise<void> {
  const { print, warn } = terminal;
  const parses = (name: string): boolean =>
    flags.findLast((flag) => flag.name === name || flag.name === "parse")?.isOn ?? false;
  const files = [...valuesOf(flags, ""), ...(rest ?? [])].map((file) => path.resolve(cwd, file));
  const [inPlace, collects, onlyInput] = [isOn(flags, "in-place"), isOn(flags, "collect"), parses("only-input")];
  if (onlyInput && (collects || isOn(flags, "trailer"))) {
    const cause = `${collects ? "--collect" : "--trailer"} adds trailers, and --only-input (or --parse) forbids that`;
    throw new TrailnoteError("bad-usage", cause, "Remove one of the two flags.");
  }
  if (inPlace && files.length === 0) {
    throw new TrailnoteError("bad-usage", "--in-place has no file to edit", "Name a file, or remove the flag.");
  }

  const { entries } = readGitConfig({ cwd });
  const settings = readTrailerSettings(entries, warn);
  const requested = requestedTrailers(flags, settings.separators, warn);
  // Read every file before changing any, so that a mistyped name does not leave some files edited and others not.
  const inputs = files.length > 0 ? files.map((file) => readBytes(file)) : [readStandardInput()];

  const hasCommands = !onlyInput && settings.aliases?.some(({ cmd, command }) => (cmd ?? command) !== undefined);
  const commands =
    (hasCommands || collects) && (await import("./trailer-commands.js")).trailerCommands(entries, cwd, warn);
  const trailers = [...(commands && collects ? commands.collect() : []), ...requested];
  const options: EditOptions = {
    ...(commands ? commands.settings : settings),
    divider: isOn(flags, "divider") ?? true,
    trimEmpty: isOn(flags, "trim-empty"),
    onlyTrailers: parses("only-trailers"),
    unfold: parses("unfold"),
  };
  const outputs = inputs.map((bytes, at) => edited(bytes, files[at] ?? "standard input", trailers, options));
  for (const [at, output] of outputs.entries()) {
    if (inPlace) writeAtomically(files[at] as string, output);
    else print(output);
  }
}

function edited(bytes: Uint8Array, name: string, trailers: readonly NewTrailer[], options: EditOptions): Uint8Array {
  if (bytes.length > MAX_INPUT_MIB * 2 ** 20) {
    const cause = `${name} has ${bytes.length} bytes, and the limit is ${MAX_INPUT_MIB} MiB`;
    throw new TrailnoteError("too-large", cause, "Give the message without its patch.");
  }
  const isWide = (bytes.includes(0) || (bytes[0] ?? 0) >= 0xfe) && /^utf-(16|32)/.test(detectEncoding(bytes).encoding);
  if (!isWide) return encodeLossless(editTrailers(decodeLossless(bytes), trailers, options));

  // Git cannot edit UTF-16: it treats the first zero byte as the end of the message, and writes ASCII into the middle.
  const { text, edited } = editableText(bytes, name);
  const isWindows = text.includes("\r\n") && !/(?<!\r)\n/.test(text);
  const result = editTrailers(isWindows ? text.replaceAll("\r\n", "\n") : text, trailers, options);
  if (options.onlyTrailers) return encodeLossless(result);
  return edited([{ start: 0, end: text.length, text: isWindows ? result.replaceAll("\n", "\r\n") : result }]);
}
