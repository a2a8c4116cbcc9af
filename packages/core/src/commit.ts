export interface Identity {
  readonly name: string;
  readonly email: string;
}

/** Who did something and when: an `author`, `committer` or `tagger` line. */
export interface Signature extends Identity {
  /** Seconds since the epoch; 0 where the line has no date. */
  readonly timestamp: number;
  /** The offset as written, such as `+0530`; empty where the line has none. */
  readonly zone: string;
}

/**
 * Text is decoded from the commit's declared encoding. Bytes that are not valid in it are kept as
 * `decodeLossless` keeps them.
 */
export interface Commit {
  readonly id: string;
  readonly tree: string;
  readonly parents: readonly string[];
  readonly author: Signature;
  readonly committer: Signature;
  /** Every line above the message, as stored, with the last one's line end. */
  readonly header: string;
  readonly message: string;
}

export interface AnnotatedTag {
  readonly id: string;
  /** The object that it names directly, which may be another tag. */
  readonly object: string;
  readonly type: "commit" | "tree" | "blob" | "tag";
  readonly name: string;
  readonly tagger: Signature | null;
  /** The whole message, with any signature. */
  readonly message: string;
}
