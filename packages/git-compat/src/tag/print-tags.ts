import { compileTagFormat, decodeLossless, readTrailerSettings, type TagRef, TrailnoteError } from "@trailnote/core";
import { type History, openHistory } from "@trailnote/history";
import { loadMailmap, readerClock } from "@trailnote/project";
import { bufferedOutput } from "../buffered-output.js";
import { showsColor } from "../git-color.js";
import { type GitArguments, type GitFlag, integerOf, isOn, valuesOf } from "../git-flags.js";
import { shortRefNames } from "../log/short-ref-names.js";
import { selectTags } from "./select-tags.js";
import { sortTags } from "./sort-tags.js";

const IMPLY_LIST = ["list", "n", "contains", "no-contains", "merged", "no-merged", "points-at"];

export async function printTags(args: GitArguments): Promise<void> {
  const patterns = [...valuesOf(args.flags, ""), ...(args.rest ?? [])];
  if (patterns.length > 0 && !IMPLY_LIST.some((name) => isOn(args.flags, name))) {
    const remedy = "Add --list to search for tags. To create one, use `trailnote release` or `git tag`.";
    throw new TrailnoteError("bad-usage", `tag only lists tags, and cannot create "${patterns[0]}"`, remedy);
  }
  const history = await openHistory(args);
  try {
    await listTags(history, args, patterns);
  } finally {
    await history.close();
  }
}

async function listTags(
  history: History,
  { flags, terminal }: GitArguments,
  patterns: readonly string[],
): Promise<void> {
  const { config } = history;
  const last = (wanted: string) => flags.findLast(({ name }) => name === wanted);
  const text = last("format")?.value ?? defaultFormat(last("n"));
  const color = showsColor(terminal, last("color"), config.get("color.ui"));
  const format = compileTagFormat(text, { color, trailers: readTrailerSettings(config.entries, terminal.warn) });
  const configured = flags.every((flag) => flag.name !== "sort" || flag.isOn);
  const keys = [...(configured ? ["refname", ...config.getAll("tag.sort")] : []), ...valuesOf(flags, "sort")];
  const context = {
    ...readerClock(),
    abbreviate: history.abbreviate,
    mailmap: [text, ...keys].some((one) => one.includes("mailmap"))
      ? await loadMailmap(history, terminal.warn)
      : undefined,
  };

  const shorten = shortRefNames(await history.refs());
  const read = async (id: string) => {
    const { type, bytes } = await history.object(id);
    return { id, type, text: decodeLossless(bytes) };
  };
  const tags: TagRef[] = [];
  for (const { name, id, peeled } of await selectTags(history, flags, patterns)) {
    const object = await read(id);
    tags.push({ name, shortName: shorten(name), object, peeled: id === peeled ? undefined : await read(peeled) });
  }

  const suffixes = ["suffix", "prereleaseSuffix"].map((name) => config.getAll(`versionsort.${name}`));
  const order = { keys, ignoresCase: isOn(flags, "ignore-case"), suffixes: suffixes.find((list) => list.length > 0) };
  const output = bufferedOutput(terminal);
  for (const tag of sortTags(tags, order, context)) {
    const line = format(tag, context);
    if (line !== "" || !isOn(flags, "omit-empty")) output.write(`${line}\n`);
  }
  output.flush();
}

function defaultFormat(flag: GitFlag | undefined): string {
  const lines = flag && (flag.value === undefined ? 1 : integerOf(flag));
  const name = "%(refname:lstrip=2)";
  return lines && lines > 0 ? `%(align:15)${name}%(end) %(contents:lines=${lines})` : name;
}
