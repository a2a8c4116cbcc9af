import { type CommentTarget, type ForgeComments, someOf } from "@trailnote/core";
import type { Linker, Reference } from "@trailnote/release";
import type { TaggedRelease } from "./tagged-releases.js";

/** The repository's own issues and pull requests that the releases refer to, keyed by a reference such as `#12`. */
export function commentTargets(sharing: readonly TaggedRelease[], linker: Linker): Map<string, CommentTarget> {
  const entries = sharing.flatMap(({ release }) => release.sections.flatMap((section) => section.entries));
  const targets = entries.flatMap(({ references }) => references.flatMap((one) => targetOf(one, linker) ?? []));
  return new Map(targets.map((target) => [`${target.kind === "request" ? "!" : "#"}${target.number}`, target]));
}

/** A reference's link decides if it has one, because the settings may send `#12` to another tracker. */
function targetOf({ text, url }: Reference, linker: Linker): CommentTarget | undefined {
  const [, sign, id] = (url === null ? /^([#!])(\d{1,9})$/.exec(text) : /()\/(\d{1,9})$/.exec(url)) ?? [];
  if (id === undefined) return undefined;
  const isRequest = sign === "!" || (url !== null && url === linker.page("request", { id }));
  if (url !== null && !isRequest && url !== linker.page("issue", { id })) return undefined;
  // On a forge that writes pull requests as `#12` too, they share the issues' numbers.
  const hasOwnNumbers = text.startsWith("!") || (isRequest && !text.startsWith("#"));
  return { kind: hasOwnNumbers ? "request" : "issue", number: Number(id) };
}

/** Comments on each target, unless an earlier run did. Returns the references that got a comment. */
export async function addComments(
  comments: ForgeComments,
  targets: ReadonlyMap<string, CommentTarget>,
  { tag, url }: { tag: string; url: string | null },
  { warn, progress }: { warn(text: string): void; progress(doing: string, count: number): void },
): Promise<string[]> {
  const mark = `<!-- trailnote: released in ${encodeURIComponent(tag)} -->`;
  // The tag is shown as code, so that a tag such as @scope/name@1.0.0 does not mention a user.
  const name = tag.includes("`") ? tag.replace(/[^\w.]/g, "\\$&") : `\`${tag}\``;
  const text = `This is part of the release ${url ? `[${name}](${url.replace(/[()]/g, "\\$&")})` : name}.\n\n${mark}`;
  const results = { added: [] as string[], present: [] as string[], refused: [] as string[] };
  for (const [at, [reference, target]] of [...targets].entries()) {
    results[await comments.addOnce(target, text, mark)].push(reference);
    progress("Commenting", at + 1);
  }
  if (results.refused.length > 0) {
    warn(
      `no comment on ${someOf(results.refused)}: the issue is missing or locked, or the token may not read or write it`,
    );
  }
  return results.added;
}
