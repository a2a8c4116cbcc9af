/** An error that the user can act on. `message` states the cause, and `remedy` says what to do about it. */
export class TrailnoteError extends Error {
  override readonly name = "TrailnoteError";
  /** A stable kebab-case identifier for programs to check, such as `unknown-revision`. */
  readonly code: string;
  readonly remedy: string;

  constructor(code: string, message: string, remedy: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    this.remedy = remedy;
  }
}

/** Returns the message of a thrown value, whether or not it is an `Error`. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
