import { type Bump, TrailnoteError } from "@trailnote/core";
import { type Document, isMap, isNode, isScalar, parseDocument } from "yaml";
import { refuseConflictMarkers } from "../conflict-markers.js";

export interface Changeset {
  readonly path: string;
  readonly summary: string;
  readonly releases: readonly { readonly name: string; readonly bump: Bump; readonly line: number }[];
  /** The file's text without the lines for these packages. */
  without(names: readonly string[]): string;
}

const FRONT_MATTER = /^(\s*---[ \t]*\n)((?:.*\n)*?)[ \t]*---[ \t]*(?:\n|$)/;
const BUMPS: readonly string[] = ["major", "minor", "patch", "none"] satisfies Bump[];

export function changesetError(path: string, line: number, problem: string): TrailnoteError {
  return new TrailnoteError("bad-changeset", `${path}:${line}: ${problem}`, "Fix the changeset, then try again.");
}

/** A changeset is YAML front matter, which gives each package a bump, and then a summary in markdown. */
export function parseChangeset(path: string, text: string): Changeset {
  refuseConflictMarkers(path, text);
  const [whole, opening = "", yaml = ""] = FRONT_MATTER.exec(text) ?? [];
  if (whole === undefined) {
    throw changesetError(path, 1, 'a changeset must start with its packages, between two lines of "---"');
  }
  const lineAt = (offset = 0): number => text.slice(0, opening.length + offset).split("\n").length;

  const document: Document = parseDocument(yaml, { prettyErrors: false });
  const [error] = document.errors;
  if (error) throw changesetError(path, lineAt(error.pos[0]), `the front matter is not valid YAML: ${error.message}`);
  const { contents } = document;
  if (contents !== null && !isMap(contents) && !(isScalar(contents) && contents.value === null)) {
    throw changesetError(path, lineAt(), 'the front matter must have lines such as "my-package": patch');
  }

  const pairs = isMap(contents) ? contents.items : [];
  const releases = pairs.map(({ key, value }) => {
    const [name, bump] = [String(key), isScalar(value) ? String(value.value ?? "") : String(value)];
    const line = lineAt(isNode(key) ? key.range?.[0] : 0);
    if (BUMPS.includes(bump)) return { name, bump: bump as Bump, line };
    throw changesetError(path, line, `"${bump}" is not a bump for ${name}. Expected one of: ${BUMPS.join(", ")}`);
  });

  return {
    path,
    summary: text.slice(whole.length).trim(),
    releases,
    without(names) {
      const rest = document.clone();
      if (isMap(rest.contents)) rest.contents.items = pairs.filter(({ key }) => !names.includes(String(key)));
      return opening + rest.toString({ lineWidth: 0 }) + text.slice(opening.length + yaml.length);
    },
  };
}
