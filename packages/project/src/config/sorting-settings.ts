import * as v from "valibot";
import { bump, closed, setting, text, texts, trailerKey } from "./schema-parts.js";

const rule = closed({
  subject: setting("A regular expression that the subject must match.", text),
  body: setting("A regular expression that the body must match.", text),
  author: setting("The author's name or address, with * for any text.", text),
  trailer: setting("A regular expression that a value of each key must match.", v.record(trailerKey, v.string())),
  paths: setting("Globs, one of which each changed file must match.", texts),
  section: setting("The id of the section that the commit goes to.", text),
  hide: setting("Leave the commit out, unless it is breaking or has a note.", v.boolean()),
  bump: setting("The bump, in place of its section's.", bump),
  scope: setting("The entry's scope; $1 is the first group of subject.", text),
  text: setting("The entry's text; $1 is the first group of subject.", text),
});

const section = closed({
  id: text,
  title: setting("Its heading. A new section needs one.", text),
  bump: setting("The bump that an entry here implies.", bump),
  hidden: setting("Leave it off the page.", v.boolean()),
});

export const sortingSettings = {
  rules: setting("Sort, hide or reword commits. The first rule whose conditions all hold applies.", v.array(rule)),
  sections: setting("Retitle, hide or add sections. Those listed come first.", v.array(section)),
  groupBy: setting("With scope, each section's entries are grouped by their scope.", v.picklist(["scope"])),
};
