// The atoms of git-for-each-ref(1) that read an object. Git prints the object's bytes as stored, whatever their
// encoding.
import { encodeLossless } from "../../text/lossless.js";
import { lineEnd } from "../../text/whitespace.js";
import type { TrailerSettings } from "../../trailers/settings.js";
import type { FormatContext } from "../context.js";
import { compileDate } from "../dates.js";
import { beforeNul, sanitized } from "../message-parts.js";
import type { Malformed } from "../placeholder-options.js";
import { compileTrailers } from "../trailers-placeholder.js";
import { type TagMessage, tagMessage } from "./tag-message.js";

export interface StoredObject {
  readonly id: string;
  readonly type: "commit" | "tree" | "blob" | "tag";
  /** The object's content, decoded with `decodeLossless`. */
  readonly text: string;
}

export interface TagContext extends Pick<FormatContext, "now" | "localZone" | "mailmap"> {
  /** Shortens an id. By default, the first `digits` characters are kept, or the first seven. */
  readonly abbreviate?: ((id: string, digits?: number) => string) | undefined;
}

type ReadAtom = (object: StoredObject, context: TagContext) => string;

/** Compiles an atom, given the option text after its colon. */
export type ObjectAtom = (option: string, settings?: TrailerSettings) => ReadAtom | Malformed;

export const unknownOption = (option: string, known: readonly string[]): Malformed => ({
  problem: `unknown option "${option}"`,
  spelling: { word: option, known },
});

const oneOf =
  (reads: Readonly<Record<string, ReadAtom>>): ObjectAtom =>
  (option) =>
    Object.hasOwn(reads, option)
      ? (reads[option] as ReadAtom)
      : unknownOption(option, Object.keys(reads).filter(Boolean));

const size = (text: string): string => String(encodeLossless(text).length);

function sections({ type, text }: StoredObject): { header: string; message: string } {
  const whole = type === "commit" || type === "tag" ? beforeNul(text) : "";
  const end = whole.includes("\n\n") ? whole.indexOf("\n\n") : whole.length;
  return { header: whole.slice(0, end), message: whole.slice(end) };
}

function headerValues(object: StoredObject, key: string): string[] {
  const start = `${key !== "creator" ? key : object.type === "tag" ? "tagger" : "committer"} `;
  const lines = sections(object).header.split("\n");
  return lines.filter((line) => line.startsWith(start)).map((line) => line.slice(start.length));
}

const headerAtom = (key: string): ObjectAtom => oneOf({ "": (object) => headerValues(object, key)[0] ?? "" });

const idsAtom =
  (idsOf: (object: StoredObject) => string[]): ObjectAtom =>
  (option) => {
    if (!/^(short(=0*[1-9]\d*)?)?$/.test(option)) return unknownOption(option, ["short", "short=<n>"]);
    const digits = Number(option.split("=")[1]) || undefined;
    return (object, { abbreviate = (id) => id.slice(0, digits ?? 7) }) =>
      idsOf(object)
        .map((id) => (option ? abbreviate(id, digits) : id))
        .join(" ");
  };

function personAtoms(role: string): Record<string, ObjectAtom> {
  const identity = (object: StoredObject, { mailmap }: TagContext, isMapped: boolean) => {
    const [, name, email] = /^([^<]*) <([^>]*)>/.exec(headerValues(object, role)[0] ?? "") ?? [];
    if (name === undefined || email === undefined) return undefined;
    return isMapped && mailmap ? mailmap({ name, email }) : { name, email };
  };
  const name =
    (isMapped: boolean): ReadAtom =>
    (object, context) =>
      identity(object, context, isMapped)?.name ?? "";
  const email: ObjectAtom = (list) => {
    const [options, known] = [list ? list.split(",") : [], ["trim", "localpart", "mailmap"]];
    const unknown = options.find((option) => !known.includes(option));
    if (unknown !== undefined) return unknownOption(unknown, known);
    return (object, context) => {
      const address = identity(object, context, options.includes("mailmap"))?.email;
      if (address === undefined || options.includes("localpart")) return address?.split("@", 1)[0] ?? "";
      return options.includes("trim") ? address : `<${address}>`;
    };
  };
  const date: ObjectAtom = (mode) => {
    const format = compileDate(mode || "default");
    return (object, context) => {
      const [, timestamp, zone = ""] = /> (\d+)(?: ([-+]\d+))?/.exec(headerValues(object, role)[0] ?? "") ?? [];
      return timestamp ? format({ timestamp: Number(timestamp), zone }, context) : "";
    };
  };
  const parts = { [`${role}name`]: oneOf({ "": name(false), mailmap: name(true) }), [`${role}email`]: email };
  return { [role]: headerAtom(role), [`${role}date`]: date, ...(role !== "creator" && parts) };
}

const ofMessage =
  (read: (message: TagMessage) => string): ReadAtom =>
  (object) =>
    object.type === "commit" || object.type === "tag" ? read(tagMessage(sections(object).message)) : "";

const subjectLine = ({ title }: TagMessage): string => title.replace(/\r?\n/g, " ");

function trailers(options: string, settings?: TrailerSettings): ReadAtom | Malformed {
  const format = compileTrailers(options, settings);
  return typeof format === "function" ? ofMessage(({ unsigned }) => format(unsigned)) : format;
}

/** Returns the first `count` lines. All but the first are indented, as in the output of `git tag -n`. */
function firstLines(text: string, count: number): string {
  let end = 0;
  for (let line = 0; line < count && end < text.length; line++) end = lineEnd(text, end);
  return text.slice(0, end).replace(/\n$/, "").replaceAll("\n", "\n    ");
}

function contents(option: string, settings?: TrailerSettings): ReadAtom | Malformed {
  if (/^trailers(:|$)/.test(option)) return trailers(option.slice("trailers:".length), settings);
  if (/^lines=\d+$/.test(option)) return ofMessage(({ unsigned }) => firstLines(unsigned, Number(option.slice(6))));
  return oneOf({
    "": ofMessage((message) => message.contents),
    subject: ofMessage(subjectLine),
    body: ofMessage(({ body, signature }) => body.slice(0, body.length - signature.length)),
    signature: ofMessage(({ signature }) => signature),
    size: ofMessage((message) => size(message.contents)),
  })(option);
}

export function objectAtoms(): ReadonlyMap<string, ObjectAtom> {
  const parents = (object: StoredObject): string[] => headerValues(object, "parent");
  return new Map(
    Object.entries<ObjectAtom>({
      objectname: idsAtom(({ id }) => [id]),
      objecttype: oneOf({ "": ({ type }) => type }),
      objectsize: oneOf({ "": ({ text }) => size(text) }),
      raw: oneOf({ "": ({ text }) => text, size: ({ text }) => size(text) }),
      tree: idsAtom((object) => headerValues(object, "tree")),
      parent: idsAtom(parents),
      numparent: oneOf({ "": (object) => (object.type === "commit" ? String(parents(object).length) : "") }),
      object: headerAtom("object"),
      type: headerAtom("type"),
      tag: headerAtom("tag"),
      ...Object.assign({}, ...["author", "committer", "tagger", "creator"].map(personAtoms)),
      subject: oneOf({ "": ofMessage(subjectLine), sanitize: ofMessage(({ title }) => sanitized(title)) }),
      body: oneOf({ "": ofMessage(({ body }) => body) }),
      contents,
      trailers,
    }),
  );
}
