import * as v from "valibot";
import { bump, closed, setting, text, texts, trailerKey } from "./schema-parts.js";

const rule = closed({
  subject: setting("A regular expression that the subject must match.", text),
  body: setting("A regular expression that the body must match.", text),
  author: setting("The author's name or email address, where * matches any text.", text),
  trailer: setting(
    "Maps a trailer key to a regular expression that one of its values must match.",
    v.record(trailerKey, v.string()),
  ),
  paths: setting("Globs for paths. Each changed file must match one of them.", texts),
  section: setting("The id of the section that the commit goes to.", text),
  hide: setting("Leave the commit out, unless it is breaking or has a note.", v.boolean()),
  bump: setting("The commit's bump, instead of the one that its section implies.", bump),
  scope: setting("The entry's scope, where $1 is the first group of the subject pattern.", text),
  text: setting("The entry's text, where $1 is the first group of the subject pattern.", text),
});

const section = closed({
  id: v.pipe(text, v.description("The id of a built-in section or of a new one.")),
  title: setting("The section's heading. A new section needs one.", text),
  bump: setting("The bump that an entry in this section implies.", bump),
  hidden: setting("Leave the section out of the notes.", v.boolean()),
});

export const sortingSettings = {
  rules: setting(
    "Rules that sort, hide or reword commits. The first rule whose conditions all match is applied.",
    v.array(rule),
  ),
  sections: setting("Rename, hide or add sections. The listed sections come before the others.", v.array(section)),
  groupBy: setting("With scope, each section's entries are grouped by their scope.", v.picklist(["scope"])),
};
