import {
  checkFile,
  checkRange,
  type ProposeOutcome,
  type PublishOutcome,
  type ReleaseOutcome,
  runPropose,
  runPublish,
  runRelease,
} from "@trailnote/apply";
import { CHECK_OPTIONS, PROPOSE_OPTIONS, PUBLISH_OPTIONS, RELEASE_OPTIONS } from "@trailnote/apply/internal";
import { withProject } from "@trailnote/project";
import { checkOptions } from "./check-options.js";
import { commandOptions } from "./command-options.js";
import type { CheckOptions, CheckOutcome, ProposeOptions, PublishOptions, ReleaseOptions } from "./options.js";
import { REVISION_OPTION, TAGS_OPTION } from "./options.js";

export async function release(options: ReleaseOptions): Promise<ReleaseOutcome> {
  checkOptions("release", options, RELEASE_OPTIONS);
  return (await runRelease(commandOptions(options))).outcome;
}

export async function propose(options: ProposeOptions): Promise<ProposeOutcome> {
  checkOptions("propose", options, PROPOSE_OPTIONS);
  return (await runPropose(commandOptions(options))).outcome;
}

export function publish(options: PublishOptions): Promise<PublishOutcome> {
  checkOptions("publish", options, { ...PUBLISH_OPTIONS, ...REVISION_OPTION, ...TAGS_OPTION });
  const flags = commandOptions(options);
  return withProject(flags, (project) => runPublish(project, flags));
}

export async function check(options: CheckOptions): Promise<CheckOutcome> {
  checkOptions("check", options, { ...CHECK_OPTIONS, ...REVISION_OPTION });
  const { file, ...flags } = commandOptions(options);
  return { schemaVersion: 1, findings: await (file === undefined ? checkRange(flags) : checkFile({ ...flags, file })) };
}
