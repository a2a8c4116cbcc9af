/** A reason why a planned release would be wrong. `release` and `propose` stop, and commands that only read warn. */
export interface Refusal {
  /** The code of the error. */
  readonly code: string;
  readonly message: string;
  /** How to proceed. */
  readonly remedy: string;
}

/** A refusal or, with no code, a doubt that is only worth a warning. */
export interface Objection extends Omit<Refusal, "code"> {
  readonly code: string | null;
}

export const isRefusal = (objection: Objection): objection is Refusal => objection.code !== null;

export const asWarning = ({ message, remedy }: Objection): string =>
  remedy === "" ? message : `${message}${message.endsWith("?") ? "" : "."} ${remedy}`;
