import { bytesIfPresent, entriesIfPresent, statIfPresent } from "../repository/optional-files.js";
import type { RefFiles } from "./file-refs.js";

export const diskFiles: RefFiles = {
  bytes: async (file) => bytesIfPresent(file),
  stat: async (file) => statIfPresent(file),
  async names(folder) {
    return entriesIfPresent(folder).map((entry) => {
      // git-new-workdir and the `repo` tool create symbolic links to folders of refs.
      const target = entry.isSymbolicLink() ? statIfPresent(`${folder}/${entry.name}`) : entry;
      return target?.isDirectory() ? `${entry.name}/` : entry.name;
    });
  },
};
