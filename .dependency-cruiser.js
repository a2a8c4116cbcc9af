// The rules for imports between packages and between folders. `npm run lint` checks them.

const ENGINE = ["core", "manifests", "history", "release", "render", "project"];

/** Which of our packages each package may import. A package that is not listed may import only `core`. */
const MAY_IMPORT = {
  "plugin-[^/]+": ["core", "manifests", "forge-links", "forge-client"],
  release: ["core", "forge-links"],
  project: ENGINE,
  apply: ENGINE,
  "git-compat": ENGINE,
  "built-ins": ["core", "forge-links", "project", "plugin-[^/]+"],
  init: [...ENGINE, "built-ins"],
};

const anyOf = (names) => `(?:${names.join("|")})`;

const mayImportOnly = (from, allowed) => ({
  name: "imports-go-one-way",
  comment: "A package imports only the packages below it. See docs/architecture.md.",
  severity: "error",
  from,
  to: { path: "^(?:@trailnote/|trailnote(?:/|$))", pathNot: `^@trailnote/${anyOf(allowed)}(?:/|$)` },
});

export default {
  forbidden: [
    ...Object.entries(MAY_IMPORT).map(([name, allowed]) => mayImportOnly({ path: `^packages/${name}/` }, allowed)),
    mayImportOnly({ path: "^packages/", pathNot: `^packages/${anyOf(Object.keys(MAY_IMPORT))}/` }, ["core"]),
    {
      name: "no-paths-into-other-packages",
      comment: "Import another package by its name.",
      severity: "error",
      from: { path: "^((?:apps|packages)/[^/]+)/" },
      to: { path: "^(?:apps|packages)/", pathNot: "^$1/" },
    },
    {
      name: "no-folder-cycles",
      comment: "The folders of a package must not import each other in a cycle, not even for types.",
      severity: "error",
      scope: "folder",
      from: { path: "/src/" },
      to: { circular: true },
    },
  ],
  options: {
    // TypeScript 7 has no compiler API for dependency-cruiser to call.
    parser: "swc",
    // With "exports" ignored, our packages keep the names that they were imported by, so no build is needed.
    enhancedResolveOptions: { exportsFields: [] },
    doNotFollow: { path: "node_modules" },
  },
};
