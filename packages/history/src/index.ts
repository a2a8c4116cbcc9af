export { type Environment, locateRepository, readGitConfig, type Surroundings } from "./config.js";
export { type GitOptions, type GitResult, runGit } from "./git/run-git.js";
export type * from "./history.js";
export { type OpenOptions, openHistory } from "./open-history.js";
/** @internal */
export { DateQueue } from "./walk/date-queue.js";
