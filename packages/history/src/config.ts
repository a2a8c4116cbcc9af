// Commit hooks load this entry point and must start quickly, so nothing that it imports may use zlib, crypto,
// child_process or isomorphic-git.
export type { ConfigEntry, GitConfig, RepositoryLocation } from "./history.js";
export { type Environment, locateRepository, type Surroundings } from "./repository/locate-repository.js";
export { readGitConfig } from "./repository/read-git-config.js";
