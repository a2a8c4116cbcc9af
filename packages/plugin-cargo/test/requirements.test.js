import { expect, test } from "vitest";
import { attempt } from "../../../test/support/package-managers.js";
import { findProgram } from "../../../test/support/programs.js";
import { Repo } from "../../../test/support/repo.js";
import { admits, nextRequirement } from "../src/next-requirement.js";

const CARGO = findProgram("cargo");

/** A requirement, a new version, and what the requirement becomes. */
const CASES = [
  ["1.2", "1.9.0", null],
  ["1.2", "2.0.0", "2.0.0"],
  ["0.3", "0.3.9", null],
  ["^0.3.1", "0.4.0", "^0.4.0"],
  ["0.0.3", "0.0.4", "0.0.4"],
  ["0.0", "0.0.4", null],
  ["0", "0.9.0", null],
  ["~1", "1.9.0", null],
  ["~1.2", "1.3.0", "~1.3.0"],
  ["=1.2", "1.2.5", null],
  ["= 1.2.0", "1.2.1+build.5", "= 1.2.1"],
  ["1.2.*", "1.3.0", "1.3.0"],
  ["<=1.2", "1.2.9", null],
  [">=1.2, <1.5", "1.5.0", "1.5.0"],
  ["*", "9.0.0", null],
  ["*", "2.0.0-rc.1", "2.0.0-rc.1"],
  [">=1", "1.1.0-rc.1", ">=1.0.0, >=1.1.0-rc.1"],
  [">=1.1, <2", "1.1.1-rc.1", ">=1.1.0, <2, >=1.1.1-rc.1"],
  ["~1.1", "1.1.1-rc.1", "~1.1.0, >=1.1.1-rc.1"],
  ["0.3", "0.3.1-rc.1", "0.3, >=0.3.1-rc.1"],
  ["1", "1.1.0-rc.1", "1, >=1.1.0-rc.1"],
  ["1.*", "1.1.0-rc.1", "1.1.0-rc.1"],
  ["=1.1", "1.1.1-rc.1", "=1.1.1-rc.1"],
  ["1.0, >=1.1.0-rc.1", "1.1.0-rc.2", "1.0, >=1.1.0-rc.2"],
  ["1.0, >=1.1.0-rc.1", "1.1.0", "1.0"],
  ["1.0, >=1.1.0-rc.1", "2.0.0-rc.1", "2.0.0-rc.1"],
  ["1.1.0-rc.1", "1.1.0", "1.1.0"],
];

test.each(CASES)("%s for %s becomes %s", (requirement, version, next) => {
  expect(nextRequirement(requirement, version)).toBe(next);
});

test.runIf(CARGO)(
  "Cargo allows the same versions, and accepts each new requirement",
  () => {
    const folder = new Repo();
    const crate = (name, version) => `[package]\nname = "${name}"\nversion = "${version}"\n[lib]\npath = "lib.rs"\n`;
    function cargoAdmits(requirement, version) {
      folder.write("a/Cargo.toml", crate("a", version));
      folder.write(
        "Cargo.toml",
        `${crate("b", "1.0.0")}[dependencies]\na = { path = "a", version = "${requirement}" }`,
      );
      return attempt(folder, [CARGO, "generate-lockfile"]).status === 0;
    }
    for (const [requirement, version, next] of CASES) {
      expect(admits(requirement, version), `${requirement} for ${version}`).toBe(cargoAdmits(requirement, version));
      expect(cargoAdmits(next ?? requirement, version), `${next} for ${version}`).toBe(true);
    }
  },
  120_000,
);
