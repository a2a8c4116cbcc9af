import { Repo } from "./repo.js";

/**
 * Makes each sample a separate release in one repository, and returns a function that maps a sample to its release. A
 * sample is a message or a list of messages. The CLI runs once, on first use.
 */
export function releasesOf(samples, { config, flags = [] } = {}) {
  let releases;
  return (sample) => {
    if (!releases) {
      const repo = Repo.released("v1.0.0", config && { "trailnote.config.json": config });
      for (const [at, messages] of samples.entries()) {
        for (const message of [messages].flat()) repo.commit(message);
        repo.git("tag", `v1.${at + 1}.0`);
      }
      releases = repo.releases(...flags).reverse();
    }
    return releases[samples.indexOf(sample) + 1];
  };
}

export const revert = (subject, id) => `Revert "${subject}"\n\nThis reverts commit ${id}.\n`;
