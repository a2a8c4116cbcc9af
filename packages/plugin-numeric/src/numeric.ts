import { splitTag, type VersionScheme } from "@trailnote/core";

const DATE = /^(?:19|20)\d\d(?:-\d\d-\d\d|\d{4}$)/;
/** semver.org treats `1.2.3-4` as a prerelease, but this scheme treats the 4 as a fourth number. */
const FOURTH_NUMBER = /^(\d+\.\d+\.\d+)-(\d+)$/;

export const numeric: VersionScheme = {
  read(text) {
    const split = /^\d/.test(text) && !DATE.test(text) ? splitTag(text.replace(FOURTH_NUMBER, "$1.$2")) : null;
    return split?.prefix === "" && split.version.numbers.length <= 4 ? split.version.text : undefined;
  },

  spell(version, last) {
    const separators = /^\d+(?:[-._]\d+)+/.exec(last ?? "")?.[0].match(/\D/g) ?? ["."];
    let at = 0;
    return version.replace(/^[\d.]*\d/, (numbers) =>
      numbers.replace(/\./g, () => separators[at++] ?? separators[0] ?? "."),
    );
  },
};
