import { TrailnoteError } from "@trailnote/core";
import type { ConfigEntry, GitConfig } from "../history.js";

/** Converts the section and the key to lowercase. A subsection keeps its case. */
export function canonicalName(name: string): string {
  const [first, last] = [name.indexOf("."), name.lastIndexOf(".")];
  if (first < 0) return name.toLowerCase();
  return name.slice(0, first).toLowerCase() + name.slice(first, last) + name.slice(last).toLowerCase();
}

/** Parses a boolean as git does. If the value is invalid, the error names the setting. */
export function parseBoolean(value: string | null, name: string): boolean {
  if (value === null || /^(?:true|yes|on)$/i.test(value)) return true;
  if (/^(?:false|no|off|)$/i.test(value)) return false;
  if (/^[-+]?\d+[kmg]?$/i.test(value)) return Number.parseInt(value, 10) !== 0;
  throw new TrailnoteError(
    "bad-git-config",
    `${name} is "${value}", which is not a boolean`,
    "Set it to true or false.",
  );
}

export function gitConfig(entries: readonly ConfigEntry[]): GitConfig {
  const latest = new Map(entries.map(({ name, value }) => [name, value]));
  return {
    entries,
    get(name) {
      const value = latest.get(canonicalName(name));
      return value === null ? "" : value;
    },
    getAll(name) {
      const wanted = canonicalName(name);
      return entries.filter((entry) => entry.name === wanted).map(({ value }) => value ?? "");
    },
    getBoolean(name) {
      const value = latest.get(canonicalName(name));
      return value === undefined ? undefined : parseBoolean(value, name);
    },
  };
}
