// Colour sequences are removed in full, so that no "[31m" remains. Besides control characters, the class matches the
// bidirectional overrides, which can disguise text, and two characters that XML does not allow.
const CONTROLS = /\x1b\[[0-9;]{0,64}m|[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffe\uffff]/g;

/** Makes text safe for a terminal or a web page by removing every control character except tab and newline. */
export function stripControls(text: string): string {
  return text.replace(CONTROLS, "");
}
