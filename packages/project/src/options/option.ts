/**
 * The one declaration of an option. The command-line flag, its help and completion, the library's type and check and,
 * for a setting, the configuration's schema are all derived from it. Its key is the name: `dryRun` gives `--dry-run`.
 */
export interface Option {
  /** The flag of a `list` can be repeated. A `stringOrList` takes a list only in the library and the configuration. */
  readonly type: "boolean" | "string" | "list" | "stringOrList";
  /** One or more complete sentences, for the help, the manual and editors. */
  readonly description: string;
  /** How the help shows the value, such as `<name>`. With square brackets, the value can be left out. */
  readonly placeholder?: string;
  /** The only values that are allowed. */
  readonly choices?: readonly string[];
  /** Values for the shell to offer, where others are allowed too. */
  readonly suggestions?: readonly string[];
  /** The value that the command gets when the flag is not given. */
  readonly default?: string;
  /** The configuration has a setting of the same name, which the option overrides. */
  readonly isSetting?: true;
  /** The flag has a `--no-` form too. Every boolean setting has one. */
  readonly negatable?: true;
  /** The flag, where it does not follow from the name, such as `--no-dependents` for `dependents`. */
  readonly flag?: string;
  /** The name of an option that cannot be used together with this one. */
  readonly conflicts?: string;
}

export type Options = Readonly<Record<string, Option>>;

interface ValueByType {
  boolean: boolean;
  string: string;
  list: readonly string[];
  stringOrList: string | string[];
}

export type OptionValue<Declared extends Option> = Declared extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Declared extends { placeholder: `[${string}]` }
    ? string | true
    : ValueByType[Declared["type"]];

/** The object that a caller passes for these options. */
export type OptionValues<Declared extends Options> = {
  readonly [Name in keyof Declared]?: OptionValue<Declared[Name]> | undefined;
};

export type OnlySettings<Declared extends Options> = {
  [Name in keyof Declared as Declared[Name] extends { isSetting: true } ? Name : never]: Declared[Name];
};

export type WithoutSettings<Declared extends Options> = Omit<Declared, keyof OnlySettings<Declared>>;
