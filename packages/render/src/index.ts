export { type ChangelogRelease, type ChangelogUpdate, updateChangelog } from "./changelog-file/update-changelog.js";
