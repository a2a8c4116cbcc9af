import { classify } from "../classify/classify.js";
import type { CommitRecord, Records } from "../commit-record.js";
import { AMENDS, amendedId } from "../messages/own-keys.js";
import type { HistorySource, PlanOptions } from "../options.js";
import { correctedTrailers, findCorrections } from "../read/corrections.js";
import { read } from "../read/read.js";
import { readMessage } from "../read/read-message.js";
import { relate } from "../relate/relate.js";
import { select } from "../select/select.js";
import type { Selection } from "../select/selection.js";
import { type PlanSettings, prepareSettings } from "../settings.js";
import { joinWritten } from "../written/join-written.js";
import type { CheckOptions } from "./checker.js";
import { type Finding, findingsOf } from "./findings.js";

export interface CommitFinding extends Finding {
  readonly commit: string;
  readonly subject: string;
  /** Set if the finding is in the description of this pull request, such as `#12`. `commit` is one of its commits. */
  readonly description?: string;
}

/**
 * Checks the commits that the notes would cover. A problem that an `Amends` commit or a git note has corrected is not
 * reported.
 */
export async function checkHistory(
  history: HistorySource,
  options: PlanOptions & CheckOptions & { readonly requireEntry?: boolean | undefined },
): Promise<CommitFinding[]> {
  const settings = await prepareSettings(history, options);
  const selection = await select(history, settings, { kind: "check" });
  const corrections = await findCorrections(history, settings, selection);
  const records = await read(history, settings, selection, corrections);
  const { plugins } = settings;
  const lacking = options.requireEntry ? await commitsLackingEntry(history, settings, selection, records) : undefined;

  const checked = new Set<number>();
  const findings: CommitFinding[] = [];
  for (const { pkg, commits } of selection.releases) {
    for (const index of commits) {
      const record = records.get(index) as CommitRecord;
      if (checked.has(index) || !record.owners.some((owner) => owner.pkg === pkg)) continue;
      checked.add(index);
      const asWritten = readMessage(record.stored, plugins);
      const { id, subject, trailers } = asWritten.commit;
      const written = new Set(trailers);
      const corrected = correctedTrailers([...trailers], id, { ...corrections, fromTags: new Map() }, plugins);
      const own = findingsOf(asWritten, plugins, {
        requiredTrailers: options.requiredTrailers,
        corrected: corrected.filter((trailer) => !written.has(trailer)),
        isRelease: record.releases.length > 0,
        readVersion: pkg.scheme.read,
      });
      const noEntry = lacking?.has(index) ? [NO_ENTRY] : [];
      for (const finding of [...unknownTarget(record), ...own, ...noEntry])
        findings.push({ ...finding, commit: id, subject });
    }
  }
  return findings;
}

const NO_ENTRY: Finding = {
  rule: "no-entry",
  severity: "error",
  line: 1,
  message: 'no release note covers this change. Write one, or add the trailer "Changelog: skip" if it needs none',
  fixable: false,
};

async function commitsLackingEntry(
  history: HistorySource,
  settings: PlanSettings,
  selection: Selection,
  records: Records,
): Promise<Set<number>> {
  if (!settings.options.written) {
    settings.warn(
      '--require-entry finds nothing, because "sources" lists no written source and so every commit gives its own entry',
    );
  }
  const classified = await classify(history, settings, records, relate(settings, selection, records));
  const { changes } = await joinWritten(history, settings, selection, records, classified);
  return new Set([...changes.values()].flat().flatMap(({ lacksEntry, record }) => (lacksEntry ? record.index : [])));
}

function unknownTarget({ commit, amends }: CommitRecord): Finding[] {
  const trailer = commit.trailers.find(({ key, value }) => key === AMENDS && amendedId(value));
  if (!trailer || amends) return [];
  const message = `${AMENDS}: ${amendedId(trailer.value)} is not in this history`;
  return [{ rule: "bad-value", severity: "error", line: 1, message, fixable: false }];
}
