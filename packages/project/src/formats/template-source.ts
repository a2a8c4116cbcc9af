import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { decodeTextFile, TrailnoteError } from "@trailnote/core";
import { BUILT_IN_TEMPLATES } from "@trailnote/render/built-in-templates";
import type { TemplateSource } from "@trailnote/render/template";
import { pathInside } from "../files/path-inside.js";
import { readBytes } from "../files/read.js";
import { followLinks } from "../files/write-atomically.js";
import type { Project } from "../open/project.js";

/**
 * Loads a built-in template, or a file relative to the settings' template folder. If there is no such folder, the file
 * is read from HEAD.
 */
export async function templateSource(project: Project, name: string): Promise<TemplateSource> {
  const { templateFolder } = project.settings;
  const source =
    BUILT_IN_TEMPLATES.get(name) ??
    (templateFolder === null ? await fromHead(project, name) : onDisk(templateFolder, name));
  if (source) return source;
  const remedy = `Give the path of a Liquid file, or one of ${[...BUILT_IN_TEMPLATES.keys()].join(", ")}.`;
  throw new TrailnoteError("bad-template", `there is no template ${name}`, remedy);
}

function readText(file: string): string | undefined {
  return existsSync(file) && !statSync(file).isDirectory() ? decodeTextFile(readBytes(file), file) : undefined;
}

function onDisk(from: string, name: string): TemplateSource | undefined {
  const file = path.resolve(from, name);
  const text = readText(file);
  if (text === undefined) return undefined;
  const folder = followLinks(path.dirname(file));
  function read(included: string): string | undefined {
    const real = followLinks(path.resolve(folder, included));
    // Hidden files are off limits, because a template at the repository root shares its folder with .git and .env.
    const isAllowed = !/(?:^|\/)\./.test(pathInside(folder, real) ?? ".");
    if (!isAllowed) throw new Error(`${included} is hidden, or outside the template's folder`);
    return readText(real);
  }
  return { name, text, read };
}

async function fromHead({ files }: Project, name: string): Promise<TemplateSource | undefined> {
  const file = path.posix.normalize(name);
  const folder = path.posix.dirname(file).replace(/^\.$/, "");
  const texts = new Map<string, string>();
  for (const one of await files.list((other) => `${folder}/`.startsWith(`${other}/`) || other.startsWith(folder))) {
    const bytes = one === file || (one.endsWith(".liquid") && one.startsWith(folder)) ? await files.read(one) : null;
    if (bytes) texts.set(path.posix.relative(`/${folder}`, `/${one}`), decodeTextFile(bytes, one));
  }
  const text = texts.get(path.posix.basename(file));
  const read = (included: string): string | undefined =>
    included.includes("..") ? undefined : texts.get(path.posix.normalize(included));
  return text === undefined ? undefined : { name, text, read };
}
