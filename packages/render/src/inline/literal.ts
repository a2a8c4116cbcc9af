import type { PhrasingContent } from "mdast";
import { bareUrls } from "./bare-urls.js";

const MENTION = /(?<![A-Za-z\d])@[A-Za-z\d][\w-]*(?:[./][\w-]+)*/g;

/** Returns nodes that show the text as it was typed. A mention becomes a code span, so that no forge notifies anyone. */
export function literal(text: string, into: PhrasingContent[] = []): PhrasingContent[] {
  let done = 0;
  if (text.includes("@")) {
    const urls = bareUrls(text).reverse();
    for (const { 0: mention, index } of text.matchAll(MENTION)) {
      while ((urls.at(-1)?.end ?? Infinity) <= index) urls.pop();
      // The `@` in the URL of a package's or a person's page is not a mention.
      if ((urls.at(-1)?.start ?? Infinity) < index) continue;
      append(into, "text", text.slice(done, index));
      append(into, "inlineCode", mention);
      done = index + mention.length;
    }
  }
  append(into, "text", text.slice(done));
  return into;
}

/** Like `literal`, for output that no forge reads, so a mention stays text. */
export const verbatim: typeof literal = (text, into = []) => {
  append(into, "text", text);
  return into;
};

/** Code that holds this may need 81 backticks around it, and GitHub's renderer counts no more than 80. */
const TOO_MANY_BACKTICKS = "`".repeat(80);

/** Adds a node, or joins it to a previous node of the same type, because markdown cannot write two code spans side by side. */
export function append(nodes: PhrasingContent[], type: "text" | "inlineCode", value: string): void {
  if (value === "") return;
  const last = nodes.at(-1);
  if (type === "inlineCode" && value.includes(TOO_MANY_BACKTICKS)) append(nodes, "text", value);
  else if (last?.type === type) last.value += value;
  else nodes.push({ type, value });
}
