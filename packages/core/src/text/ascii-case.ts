const NOT_ASCII = /[^\0-\x7f]/;

/** Lower case as git compares it: `É` and `é` stay different. */
export function asciiLowerCase(text: string): string {
  return NOT_ASCII.test(text) ? text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase()) : text.toLowerCase();
}
