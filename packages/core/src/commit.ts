export interface Identity {
  readonly name: string;
  readonly email: string;
}

/** Who did something and when: an `author`, `committer` or `tagger` line. */
export interface Signature extends Identity {
  /** Seconds since the Unix epoch, or 0 if the line has no date. */
  readonly timestamp: number;
  /** The time zone offset as written, such as `+0530`. Empty if the line has none. */
  readonly zone: string;
}

/**
 * A git commit. Its text is decoded from the encoding that the commit declares. Bytes that are invalid in that encoding
 * are preserved, as `decodeLossless` describes.
 */
export interface Commit {
  readonly id: string;
  readonly tree: string;
  readonly parents: readonly string[];
  readonly author: Signature;
  readonly committer: Signature;
  /** All the lines above the message as git stores them, including the final newline. */
  readonly header: string;
  readonly message: string;
}

export interface AnnotatedTag {
  readonly id: string;
  /** The id of the object that the tag points to directly, which may be another tag. */
  readonly object: string;
  readonly type: "commit" | "tree" | "blob" | "tag";
  readonly name: string;
  readonly tagger: Signature | null;
  /** The whole message, including the signature if the tag is signed. */
  readonly message: string;
}
