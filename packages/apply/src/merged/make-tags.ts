import type { NewTag } from "../release/with-tags.js";
import type { Interruption } from "../transaction/interruption.js";
import type { Stamp } from "../writers/stamp.js";
import type { Checkout, Writer } from "../writers/writer.js";

/**
 * Makes all of the tags or none. No journal is needed: if the process is killed, the next run finds the untagged
 * versions.
 */
export async function makeTags(
  checkout: Checkout,
  writer: Writer,
  tags: readonly NewTag[],
  stamp: Stamp,
  interruption: Interruption,
): Promise<void> {
  const begun = new Map<string, string>();
  try {
    for (const { tag, commit, message } of tags) {
      begun.set(`refs/tags/${tag}`, commit);
      await writer.tag(tag, commit, message, stamp);
      const error = await interruption.error();
      if (error) throw error;
    }
  } catch (failure) {
    for (const { name, id, peeled } of await checkout.read((history) => history.refs("refs/tags/"))) {
      if (begun.get(name) === peeled) await writer.moveRef(name, id, null);
    }
    throw (await interruption.error()) ?? failure;
  }
}
