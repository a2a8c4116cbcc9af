import { isTable, type Table } from "../discovery.js";

/** An option of another tool for which `init` wrote no setting. */
export interface SkippedOption {
  /** Its path in that tool's configuration, such as `git.sort_commits`. */
  readonly name: string;
  /** Why it was not taken over, and what to do instead. */
  readonly advice: string;
}

const isText = (value: unknown): value is string => typeof value === "string";
const isFlag = (value: unknown): value is boolean => typeof value === "boolean";
const isTexts = (value: unknown): value is string | string[] => [value].flat().every(isText);

const UNKNOWN = "Trailnote has no matching setting, or does not know this option or its value.";

/**
 * A table of another tool's options that records which of them were read. An option that nothing reads, or whose value
 * has an unexpected type, is reported as skipped. This ensures that no option is silently dropped.
 */
export class Options {
  readonly name: string;
  readonly #values: Table;
  readonly #defaults: Options | undefined;
  readonly #read = new Set<string>();
  readonly #children: Options[] = [];
  readonly #skipped = new Map<string, string>();
  readonly #unneeded = new Set<string>();

  /** An option that this table lacks is looked up in `defaults`. */
  constructor(values: unknown, name = "", defaults?: Options) {
    this.name = name;
    this.#values = isTable(values) ? values : {};
    this.#defaults = defaults;
  }

  keys(): string[] {
    return Object.keys(this.#values);
  }

  /** The value, without counting the option as read. */
  peek(key: string): unknown {
    return this.#own(key) ?? this.#defaults?.peek(key);
  }

  text(key: string): string | undefined {
    return this.take(key, isText);
  }

  flag(key: string): boolean | undefined {
    return this.take(key, isFlag);
  }

  /** A list of strings. One string counts as a list of one. */
  texts(key: string): string[] | undefined {
    const value = this.take(key, isTexts);
    return value === undefined ? undefined : [value].flat();
  }

  list(key: string): unknown[] | undefined {
    return this.take(key, Array.isArray);
  }

  take<Value>(key: string, isExpected: (value: unknown) => value is Value): Value | undefined {
    const inherited = this.#defaults?.take(key, isExpected);
    const value = this.#own(key);
    if (value === undefined || !isExpected(value)) return inherited;
    this.#read.add(key);
    return value;
  }

  /** The nested table at this key, which is empty if there is none. */
  table(key: string, defaults?: Options): Options {
    return this.child(this.take(key, isTable), key, defaults);
  }

  /** The tables in the list at this key. */
  tables(key: string): Options[] | undefined {
    const isTables = (value: unknown): value is Table[] => Array.isArray(value) && value.every(isTable);
    return this.take(key, isTables)?.map((values, index) => this.child(values, `${key}.${index}`));
  }

  /** Tracks a table that the caller found inside one of this table's values. */
  child(values: unknown, name: string, defaults?: Options): Options {
    const child = new Options(values, this.#nameOf(name), defaults);
    this.#children.push(child);
    return child;
  }

  /** Records options that Trailnote does not need, whatever their values are. */
  unneeded(...keys: string[]): void {
    this.#defaults?.unneeded(...keys);
    for (const key of keys.filter((key) => this.#own(key) !== undefined)) {
      this.#read.add(key);
      this.#unneeded.add(key);
    }
  }

  /** Skips the option if it is set, unless it has one of the values that describe what Trailnote does anyway. */
  skip(key: string, advice: string, { unless = [] }: { unless?: readonly unknown[] } = {}): void {
    this.#defaults?.skip(key, advice, { unless });
    const value = this.#own(key);
    if (value === undefined) return;
    this.#read.add(key);
    if (unless.some((usual) => JSON.stringify(usual) === JSON.stringify(value))) this.#unneeded.add(key);
    else this.#skipped.set(key, advice);
  }

  /** Reports something that is not a key of this table, such as one item of a list. */
  report(name: string, advice: string): void {
    this.#skipped.set(name, advice);
  }

  /** Reports this table as one item, in place of its keys. */
  skipAll(advice: string): void {
    for (const key of this.keys()) this.#read.add(key);
    this.#skipped.set("", advice);
  }

  skippedOptions(): SkippedOption[] {
    const unread = this.keys().filter((key) => !this.#read.has(key) && this.#own(key) !== undefined);
    return [
      ...[...this.#skipped].map(([key, advice]) => ({ name: this.#nameOf(key), advice })),
      ...unread.map((key) => ({ name: this.#nameOf(key), advice: UNKNOWN })),
      ...this.#children.flatMap((child) => child.skippedOptions()),
    ];
  }

  unneededOptions(): string[] {
    return [...new Set([...this.#unneeded, ...this.#children.flatMap((child) => child.unneededOptions())])];
  }

  #own(key: string): unknown {
    return Object.hasOwn(this.#values, key) ? (this.#values[key] ?? undefined) : undefined;
  }

  #nameOf(key: string): string {
    return [this.name, key].filter(Boolean).join(".");
  }
}
