import type { StringValue, Value } from "./value.js";

interface KeyNode {
  /** There is more than one value if a key is repeated, as in XML or in a YAML file with several documents. */
  readonly values: Value[];
  children?: Map<string, KeyNode>;
}

/** A parsed file. Each value records its position, so that it can be changed without rewriting the rest of the file. */
export class Manifest {
  readonly file: string;
  readonly text: string;
  /** All the values, in the order in which they appear in the file. */
  readonly values: readonly Value[];
  readonly #root: KeyNode = { values: [] };

  constructor(file: string, text: string, values: readonly Value[]) {
    this.file = file;
    this.text = text;
    this.values = values;
    for (const value of values) value.keys.reduce(childOf, this.#root).values.push(value);
  }

  string(...keys: string[]): StringValue | undefined {
    const found = this.#at(keys)?.values.at(-1);
    return found && isString(found) ? found : undefined;
  }

  /** Returns the strings at this key path, in which `*` matches any key or index. */
  strings(...pattern: string[]): StringValue[] {
    let nodes = [this.#root];
    for (const key of pattern) {
      nodes = nodes.flatMap(({ children }) =>
        key === "*" ? [...(children?.values() ?? [])] : (children?.get(key) ?? []),
      );
    }
    return nodes.flatMap(({ values }) => values.filter(isString));
  }

  /** Returns the keys of a table, or the indexes of a list. */
  keys(...keys: string[]): string[] {
    return [...(this.#at(keys)?.children?.keys() ?? [])];
  }

  has(...keys: string[]): boolean {
    return this.#at(keys) !== undefined;
  }

  isTrue(...keys: string[]): boolean {
    return this.#at(keys)?.values.at(-1)?.value === true;
  }

  isFalse(...keys: string[]): boolean {
    return this.#at(keys)?.values.at(-1)?.value === false;
  }

  /** Returns a value's position as `file:line`, for use in messages. */
  where({ start }: Pick<Value, "start">): string {
    return `${this.file}:${this.text.slice(0, start).split(/\r\n?|\n/).length}`;
  }

  #at(keys: readonly string[]): KeyNode | undefined {
    return keys.reduce<KeyNode | undefined>((node, key) => node?.children?.get(key), this.#root);
  }
}

function childOf(node: KeyNode, key: string): KeyNode {
  node.children ??= new Map();
  const child = node.children.get(key) ?? { values: [] };
  node.children.set(key, child);
  return child;
}

function isString(value: Value): value is StringValue {
  return typeof value.value === "string";
}
