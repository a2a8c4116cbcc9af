import * as v from "valibot";

const maybeText = v.nullish(v.string());
const release = v.object({ notes: v.string(), url: maybeText });
const request = v.object({ number: v.number(), url: v.string(), title: v.string(), description: v.string() });
const [RELEASE, REQUEST] = ["{ notes, url }", "{ number, url, title, description }"];

/**
 * The forge API calls whose results decide what is written next. Each has a schema for its result, and a description
 * for errors.
 */
const ANSWERS: Readonly<Record<string, readonly [v.GenericSchema, string]>> = {
  "releases.taggedCommit": [maybeText, "a commit's id, or nothing"],
  "releases.find": [v.nullish(release), `${RELEASE}, or null`],
  "releases.create": [v.nullish(release), `${RELEASE}, or null`],
  "releases.update": [release, RELEASE],
  "assets.put": [
    v.picklist(["uploaded", "replaced", "unchanged", "skipped"]),
    "uploaded, replaced, unchanged or skipped",
  ],
  "requests.findOpen": [v.nullable(request), `${REQUEST}, or null`],
  "requests.open": [request, REQUEST],
  "requests.addLabels": [v.array(v.string()), "a list of labels"],
  "previews.find": [
    v.object({
      number: v.number(),
      reference: v.string(),
      title: v.string(),
      description: v.string(),
      labels: v.array(v.string()),
      base: v.object({ branch: v.string() }),
      head: v.object({ ref: v.string(), commit: v.string() }),
    }),
    "{ number, reference, title, description, labels, base, head }",
  ],
  "comments.addOnce": [v.picklist(["added", "present", "refused"]), "added, present or refused"],
};

/** Returns the result of a forge API call unchanged, and throws if it is not valid for that call. */
export function checkAnswer(call: string, answer: unknown): unknown {
  const expected = ANSWERS[call];
  if (expected && !v.is(expected[0], answer)) throw new Error(`${call} must return ${expected[1]}`);
  return answer;
}
