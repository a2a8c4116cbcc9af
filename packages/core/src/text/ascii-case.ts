const NOT_ASCII = /[^\0-\x7f]/;

/** Converts only ASCII letters to lowercase, as git does when it compares text. `É` and `é` stay different. */
export function asciiLowerCase(text: string): string {
  return NOT_ASCII.test(text) ? text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase()) : text.toLowerCase();
}
