import forgeLinks from "@trailnote/forge-links";
import calendar from "@trailnote/plugin-calendar";
import cargo from "@trailnote/plugin-cargo";
import category, { type CategoryOptions } from "@trailnote/plugin-category";
import coAuthoredBy from "@trailnote/plugin-co-authored-by";
import command from "@trailnote/plugin-command";
import conventional from "@trailnote/plugin-conventional";
import fixes from "@trailnote/plugin-fixes";
import forgeData from "@trailnote/plugin-forge-data";
import gitea from "@trailnote/plugin-gitea";
import github from "@trailnote/plugin-github";
import gitlab from "@trailnote/plugin-gitlab";
import go from "@trailnote/plugin-go";
import guess from "@trailnote/plugin-guess";
import labels from "@trailnote/plugin-labels";
import npm from "@trailnote/plugin-npm";
import npmPublish from "@trailnote/plugin-npm-publish";
import numeric from "@trailnote/plugin-numeric";
import pep440 from "@trailnote/plugin-pep440";
import python from "@trailnote/plugin-python";
import releaseNote from "@trailnote/plugin-release-note";
import reviewedBy from "@trailnote/plugin-reviewed-by";
import semver from "@trailnote/plugin-semver";
import written from "@trailnote/plugin-written";
import type { BuiltIns } from "@trailnote/project";
import { PRESETS } from "./presets.js";
import type { Config } from "./schema.js";
import { USUAL_PLACES } from "./usual-places.js";

type Name = keyof NonNullable<Config["builtins"]>;

export const builtIns: BuiltIns = {
  plugins: {
    "release-note": (options, { sections }) => releaseNote({ ...options, sections }),
    fixes: (options, { links }) => fixes({ ...options, patterns: Object.keys(links ? (links.references ?? {}) : {}) }),
    "reviewed-by": reviewedBy,
    "co-authored-by": coAuthoredBy,
    semver,
    category(options: Partial<CategoryOptions>, { sections = [] }) {
      const own = sections.map(({ id }) => [id, id]);
      return category({ ...options, aliases: { ...Object.fromEntries(own), ...options.aliases } });
    },
    conventional,
    "npm-publish": (_, config) => ((config as Config).publish?.npm ? npmPublish() : undefined),
    command: (_, config) => ((config as Config).publish?.command ? command((config as Config).publish) : undefined),
    "forge-links": forgeLinks,
    gitea,
    gitlab,
    github,
    "forge-data": (_, { forgeData: isOn, firstParent }) => (isOn ? forgeData({ firstParent }) : undefined),
    // The order matters: when `auto` detects the version scheme, it tries the last of these first.
    numeric,
    pep440,
    calendar,
    labels: (_, config) => labels({ labels: (config as Config).labels }),
    written,
    // Where notes are written by hand, guesses tell the changes that need a note from those that do not.
    guess: (_, config) => ((config.guess ?? config.sources?.includes("commits") === false) ? guess() : undefined),
    // The order matters: `--workspaces` uses the first of these ecosystems that has packages.
    npm,
    cargo,
    python,
    go,
  } satisfies Record<Name | "guess" | "forge-data" | "npm-publish" | "command", BuiltIns["plugins"][string]>,
  presets: PRESETS,
  settingsIn: [
    { name: "package.json", tables: [[]] },
    { name: "pyproject.toml", tables: [["tool"]], givesWay: true },
    {
      name: "Cargo.toml",
      tables: [
        ["workspace", "metadata"],
        ["package", "metadata"],
      ],
      givesWay: true,
    },
  ],
  usualPlaces: USUAL_PLACES,
  schema: async () => (await import("./schema.js")).configSchema,
  authoring: () => import("./authoring.js"),
};
