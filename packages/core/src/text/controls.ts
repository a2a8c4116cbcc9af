// Terminal colour sequences go whole, so that no "[31m" is left behind. The last group is the
// bidirectional overrides, which can make text read as something else, and what XML cannot hold.
const CONTROLS = /\x1b\[[0-9;]{0,64}m|[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffe\uffff]/g;

/** Text that is safe on a terminal or a page: no control characters but tab and newline. */
export function stripControls(text: string): string {
  return text.replace(CONTROLS, "");
}
