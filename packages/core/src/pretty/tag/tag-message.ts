const SIGNATURE = /(?<![^\n])-----BEGIN (?:PGP SIGNATURE|PGP MESSAGE|SSH SIGNATURE|SIGNED MESSAGE)-----/g;

/**
 * The parts of a message that tag formats use. Unlike in `git log`, a line that contains only spaces does not count as
 * blank.
 */
export interface TagMessage {
  /** The whole message, without leading blank lines. */
  readonly contents: string;
  readonly unsigned: string;
  /** The first paragraph, with its line breaks. */
  readonly title: string;
  /** The text after the title, including any signature. */
  readonly body: string;
  readonly signature: string;
}

export function tagMessage(message: string): TagMessage {
  const contents = message.replace(/^\n+/, "");
  const signed = [...contents.matchAll(SIGNATURE)].at(-1)?.index ?? contents.length;
  const gap = contents.includes("\n\n") ? contents.indexOf("\n\n") : contents.indexOf("\r\n\r\n");
  const titleEnd = gap < 0 ? signed : Math.min(gap, signed);
  let end = titleEnd;
  while (end > 0 && "\r\n".includes(contents.charAt(end - 1))) end--;
  return {
    contents,
    unsigned: contents.slice(0, signed),
    title: contents.slice(0, end),
    body: contents.slice(titleEnd).replace(/^[\r\n]+/, ""),
    signature: contents.slice(signed),
  };
}
