/** The standard `URL` type, defined so that these types also compile without the Node or DOM type definitions. */
export type Url = typeof globalThis extends { URL: { prototype: infer Instance } } ? Instance : unknown;
