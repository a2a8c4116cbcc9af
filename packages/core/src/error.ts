/** A failure that the user can act on: the message names the cause, `remedy` says what to do about it. */
export class TrailnoteError extends Error {
  override readonly name = "TrailnoteError";
  /** A stable kebab-case word for programs, such as `unknown-revision`. */
  readonly code: string;
  readonly remedy: string;

  constructor(code: string, message: string, remedy: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    this.remedy = remedy;
  }
}

/** The message of anything that can be thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
