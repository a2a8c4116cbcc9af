import { TrailnoteError } from "@trailnote/core";
import type { History } from "@trailnote/history";
import type { NextPlan } from "@trailnote/release";
import type { PlannedRelease } from "../transaction/journal.js";

/** What `git check-ref-format` and `git tag` refuse. */
const MALFORMED = /[\0- \x7f~^:?*[\\]|\.\.|@\{|\/\/|(?:^|\/)\.|\.lock(?:\/|$)|^[-/]|[/.]$/;

/** Throws if the plan knows that its releases would be wrong. */
export function refuseWrongPlan({ repeats: [repeat] = [], refusals: [refusal] = [] }: NextPlan): void {
  if (refusal) throw new TrailnoteError(refusal.code, refusal.message, refusal.remedy);
  if (repeat === undefined) return;
  const remedy =
    "Run git fetch --tags or, if it was merged and never tagged, trailnote release --merged. To skip that release, choose another version with --as.";
  throw new TrailnoteError("missing-tag", repeat, remedy);
}

/**
 * Throws unless every tag can be made and its version is new. With `isVOptional`, `1.2.0` and `v1.2.0` count as the
 * same tag.
 */
export async function refuseTags(
  history: History,
  releases: readonly PlannedRelease[],
  isVOptional: boolean,
): Promise<void> {
  const plain = (name: string): string =>
    name.replace(/(?<=\d[\w.-]*)\+[\w.-]+$/, "").replace(isVOptional ? /^v/ : "", "");
  const names = (await history.refs("refs/tags/")).map(({ name }) => name.slice("refs/tags/".length));
  const byVersion = new Map(names.map((name) => [plain(name), name]));

  for (const { tag } of releases) {
    if (MALFORMED.test(tag)) {
      throw new TrailnoteError("bad-tag", `git does not allow a tag named "${tag}"`, "Set another tagPrefix.");
    }
    const taken = byVersion.get(plain(tag));
    if (taken !== undefined) {
      const remedy = "Choose another version with --as, or merge that release into this branch.";
      throw new TrailnoteError("tag-exists", `the tag ${taken} already exists`, remedy);
    }
    const inTheWay = names.find((name) => name.startsWith(`${tag}/`) || tag.startsWith(`${name}/`));
    if (inTheWay !== undefined) {
      const remedy = "Rename that tag, or set another tagPrefix.";
      throw new TrailnoteError("tag-exists", `git cannot have a tag ${tag} beside the tag ${inTheWay}`, remedy);
    }
  }
}
