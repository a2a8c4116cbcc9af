import { compilePretty, encodeLossless, type Pretty, type PrettyOptions, readTrailerSettings } from "@trailnote/core";
import type { GitConfig } from "@trailnote/history";
import { showsColor } from "../git-color.js";
import { badValue, type GitArguments, type GitFlag, integerOf, isOn } from "../git-flags.js";
import type { Terminal } from "../terminal.js";
import { outputEncoding } from "./output-encoding.js";

/** How commits are shown. Flags take priority over git's configuration. */
export interface LogStyle {
  readonly pretty: Pretty;
  readonly delimiter: string;
  readonly showsNotes: boolean;
  readonly useMailmap: boolean;
  readonly hasFullRefNames: boolean;
  /** The minimum number of digits in a short id. */
  readonly abbrev: number | undefined;
  /** The date mode, if a flag set it. The flag also makes reflog selectors show dates. */
  readonly date: string | undefined;
  /** Converts text so that `encodeLossless` turns it into bytes in the output encoding. */
  readonly recode: (text: string) => string;
}

const COLOR_SETTINGS = {
  commit: "color.diff.commit",
  HEAD: "color.decorate.HEAD",
  branch: "color.decorate.branch",
  remoteBranch: "color.decorate.remoteBranch",
  tag: "color.decorate.tag",
  stash: "color.decorate.stash",
  grafted: "color.decorate.grafted",
};

export function readLogStyle({ flags, terminal }: GitArguments, config: GitConfig): LogStyle {
  const last = (...names: string[]) => flags.findLast(({ name }) => names.includes(name));
  const [formatFlag, dateFlag] = [last("format", "pretty", "oneline"), last("date", "relative-date")];
  const format = formatFlag
    ? (formatFlag.value ?? (formatFlag.name === "oneline" ? "oneline" : "medium"))
    : (config.get("format.pretty") ?? "medium");
  const date = dateFlag && dateMode(dateFlag.value ?? "relative", terminal);
  const [tabs, abbrev] = [last("expand-tabs"), last("abbrev")];
  const useMailmap = isOn(flags, "mailmap") ?? config.getBoolean("log.mailmap") ?? true;
  const { charset, recode = (text: string) => text } = outputEncoding(last("encoding")?.value, config, terminal.warn);

  const options: PrettyOptions = {
    aliases: new Map(
      config.entries.flatMap(({ name, value }) => (name.startsWith("pretty.") ? [[name.slice(7), value ?? ""]] : [])),
    ),
    strict: isOn(flags, "strict"),
    color: showsColor(terminal, last("color"), config.get("color.diff") ?? config.get("color.ui")),
    colors: Object.fromEntries(
      Object.entries(COLOR_SETTINGS).flatMap(([slot, name]) =>
        config.get(name) === undefined ? [] : [[slot, config.get(name)]],
      ),
    ),
    columns: Number(process.env.COLUMNS) || terminal.columns(),
    trailers: readTrailerSettings(config.entries, terminal.warn),
    unavailable: [...(isOn(flags, "notes") === false ? ["%N"] : []), ...(last("walk-reflogs") ? ["%S"] : [])],
    showParents: isOn(flags, "parents"),
    showMark: isOn(flags, "left-right"),
    showSource: isOn(flags, "source"),
    useMailmap,
    expandTabs: tabs && (tabs.value === undefined ? (tabs.isOn ? 8 : 0) : integerOf(tabs)),
    subjectPrefix: config.get("format.subjectPrefix"),
    encodeEmailHeaders: config.getBoolean("format.encodeEmailHeaders"),
    charset,
    encode: (text) => encodeLossless(recode(text)),
  };

  // The `raw` format ignores these settings, and `reference` has its own default date mode.
  const { name } = compilePretty(format, options);
  const configured = name === "raw" && formatFlag ? undefined : config;
  const decoration = decorationStyle(terminal, last("decorate"), configured?.get("log.decorate"));
  const configuredDate = name === "reference" ? undefined : config.get("log.date");
  const pretty = compilePretty(format, {
    ...options,
    date: date ?? (configuredDate && dateMode(configuredDate, terminal)),
    decorate: decoration !== "no",
    abbrevCommit: last("abbrev-commit", "oneline")?.isOn ?? configured?.getBoolean("log.abbrevCommit"),
  });
  const isPlaceholders = name === null || name === "reference";
  return {
    pretty,
    delimiter: isOn(flags, "z") ? "\0" : "\n",
    showsNotes: isOn(flags, "notes") ?? (!formatFlag || (isPlaceholders && pretty.format.needs.has("notes"))),
    useMailmap,
    hasFullRefNames: decoration === "full",
    abbrev: abbrev?.isOn === false ? Infinity : abbrev?.value === undefined ? undefined : integerOf(abbrev),
    date,
    recode,
  };
}

function dateMode(mode: string, terminal: Terminal): string {
  if (!mode.startsWith("auto:")) return mode;
  return terminal.isInteractive() ? mode.slice("auto:".length) : "default";
}

function decorationStyle(terminal: Terminal, flag: GitFlag | undefined, configured = "auto"): "short" | "full" | "no" {
  const value = flag ? (flag.value ?? String(flag.isOn)) : configured;
  if (value === "auto") return terminal.isInteractive() ? "short" : "no";
  if (value === "full") return value;
  if (/^(short|true|yes|on|1)$/i.test(value)) return "short";
  if (flag && !/^(false|no|off|0|)$/i.test(value)) throw badValue(flag, "short, full, auto or no");
  return "no";
}
