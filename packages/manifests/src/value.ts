/** A value in a manifest, with its position in the text. For a string, the position excludes the quotes. */
export interface Value {
  readonly keys: readonly string[];
  /** Null for a value of any other type, such as a number or an empty table. */
  readonly value: string | boolean | null;
  readonly start: number;
  readonly end: number;
  /** For YAML only: the quote character, or an empty string if the value is unquoted. */
  readonly quote?: string;
}

export interface StringValue extends Value {
  readonly value: string;
}
