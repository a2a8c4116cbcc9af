const FENCED = /^ {0,3}(```|~~~)[\s\S]*?(?:^ {0,3}\1|(?![\s\S]))/gm;

/** Returns the first group of each match of a global pattern, ignoring code fences. */
export const saidIn = (message: string, pattern: RegExp): string[] =>
  Array.from(message.replace(FENCED, "").matchAll(pattern), ([, found = ""]) => found);
