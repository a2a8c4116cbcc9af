import { exactly } from "./patterns.js";

/** The kinds of file. `explain` prints these names. */
type PathKind =
  | "changelogs"
  | "tests"
  | "packaging"
  | "tooling"
  | "documentation"
  | "lock files"
  | "build files"
  | "translations"
  | "code";

/** How many of a commit's paths are of each kind. */
export type KindCounts = ReadonlyMap<PathKind, number>;

interface PathRule {
  readonly kind: PathKind;
  /** Matches a folder name at any depth. */
  readonly folder?: RegExp;
  /**
   * Matches a folder name unless it is deep inside `src`, where a name such as `test` may belong to a command or a
   * feature.
   */
  readonly outer?: RegExp;
  /** Matches a folder name only at the root. Deeper down, a name such as `scripts` may be part of the product. */
  readonly top?: RegExp;
  /** Matches anywhere in the path of the file's folder. */
  readonly within?: RegExp;
  readonly file?: RegExp;
}

const PROSE = "(?:\\.(?:md|mdx|markdown|rst|adoc|txt))";

/** The first rule that matches a path decides its kind. */
const PATH_RULES: readonly PathRule[] = [
  {
    kind: "changelogs",
    folder: exactly("\\.changes(?:ets?)? changelog\\.d news(?:\\.d|fragments) relnotes"),
    top: exactly("changelogs? changes news releasenotes"),
    file: exactly(
      `(?:change[-_]?log|changes|news|history|(?:\\d+-)?release[-_]?notes)${PROSE}? changelog[-_.].*${PROSE}`,
    ),
  },
  // A generator's templates and a Java program's packages are product code, whatever they are called.
  { kind: "code", within: /(?:^|\/)(?:template-\w|src\/main\/)/ },
  {
    kind: "lock files",
    file: exactly(`.*\\.lockb? .*[-.]lock\\.(?:json|ya?ml) npm-shrinkwrap\\.json go\\.sum
      (?:.*[-_])?requirements(?:[-_].*)?\\.(?:txt|in)`),
    top: exactly("requirements"),
  },
  {
    kind: "tests",
    folder:
      exactly(`tests __tests?(?:[-_]\\w+)?__ __(?:mocks|snapshots|fixtures)__ e2e test[-_]?(?:data|suite|utils?|cases)
      \\.tests? tests-\\w+ fixtures benches benchmarks`),
    outer: exactly("test .+[-_.]tests? benchmark fuzz"),
    top: exactly("t test-.+ spec testing bench playgrounds? integration cypress"),
    file: exactly(
      `.*[._-](?:tests?|test-d|bench)\\.(?!mdx?$|rst$)\\w+ .*\\.spec\\.\\w+ .*_spec\\.(?:rb|lua|[jt]s)
      (?!test\\.rs)tests?(?:_.*)?\\.(?:py|rs|c|cc|cpp) conftest\\.py .*\\.snap`,
    ),
  },
  // Changes to what is shipped, and for which platforms, may matter to users.
  {
    kind: "packaging",
    top: exactly("\\.docker"),
    file: exactly(`dockerfile(?:[-.].*)? \\.pre-commit-hooks\\.yaml \\.?goreleaser\\.ya?ml
      (?:cd|release|publish|docker|wheels)\\.ya?ml`),
  },
  {
    kind: "documentation",
    folder: exactly("\\.(?:vitepress|vuepress|docusaurus|storybook)"),
    file: exactly("(?:contributing|security|code_of_conduct)\\.md citation\\.cff \\.all-contributorsrc"),
  },
  {
    kind: "tooling",
    top: exactly("\\..+ ci scripts? hack xtask dev devtools nix magefiles buildsrc build-logic"),
    file: exactly(`\\..+ (?:tox|pytest|mypy)\\.ini (?:noxfile|dangerfile|duties)\\.\\w+ justfile taskfile\\.ya?ml jenkinsfile codeowners
      (?:renovate|codecov|appveyor|azure-pipelines|netlify|vercel|crowdin|biome|rustfmt|clippy|deny|_?typos|ruff)\\.\\w+
      (?:lefthook|knip|reuse|lychee|mise|turbo|nx|zizmor|sonar-project|release-plz|dist-workspace|synth|owlbot)\\.\\w+
      procfile (?:docker-)?compose\\.ya?ml
      (?:flake|shell)\\.nix (?:agents|claude|issue_template|pull_request_template)\\.md
      (?:eslint|prettier|vitest|jest|playwright|commitlint)\\.(?:config|workspace)\\..+
      (?:licen[cs]e|copying|notice|authors|contributors|thanks|maintainers|owners)(?:-\\w+)?${PROSE}?`),
  },
  {
    kind: "documentation",
    folder: exactly("docs? documentation docs?[-_]\\w+ \\w+[-_]docs examples"),
    within: /^(?:packages|apps)\/website\//,
    top: exactly("website www site man manual guides? book example samples? tutorials? demos?"),
    file: exactly(`.*\\.(?:md|mdx|markdown|rst|adoc|asciidoc|qmd|pod|texi) [a-z_-]+\\.[1-8] mkdocs\\.ya?ml docs?\\.go
      (?:readme|todo|faq|contributing)(?:\\.txt)? demo\\.\\w+ .*\\.stories\\.\\w+ .*\\.[1-8]\\.(?:in|prebuilt)`),
  },
  {
    kind: "build files",
    file: exactly(`package\\.json pnpm-workspace\\.yaml tsconfig.*\\.json cargo\\.toml rust-toolchain(?:\\.toml)? go\\.mod
      pyproject\\.toml setup\\.(?:py|cfg) manifest\\.in pipfile gemfile .*\\.gemspec composer\\.json pom\\.xml
      .*\\.gradle(?:\\.kts)? gradle.*\\.properties .*\\.versions\\.toml .*\\.(?:csproj|props)
      pubspec\\.yaml package\\.swift mix\\.exs makefile(?:\\.\\w+)? cmakelists\\.txt meson\\.build
      .*\\.conf(?:ig)?\\.[cm]?[jt]s _*version_*(?:\\.\\w+)?`),
  },
  {
    kind: "translations",
    folder: exactly("locales? i18n l10n translations? po"),
    file: exactly(".*\\.(?:pot?|xlf|xliff)"),
  },
];

/**
 * At the root, these files are usually a tool's settings. The exception is a GitHub action's `action.yml`, which is the
 * product.
 */
const SETTINGS = /^(?!action\.).*\.(?:toml|ya?ml|json[5c]?|ini|cfg)$/;

/** No file system allows a longer name. */
const MAX_NAME = 255;
const MAX_CACHE_SIZE = 50_000;

/**
 * Returns a function that finds the index of the first rule that matches a text. The results are cached, because a
 * history changes the same files many times.
 */
function cachedFirstMatch(matches: (rule: PathRule, text: string) => boolean | undefined): (text: string) => number {
  const cache = new Map<string, number>();
  return (text) => {
    let index = cache.get(text);
    if (index !== undefined) return index;
    index = PATH_RULES.findIndex((rule) => matches(rule, text));
    if (index < 0) index = PATH_RULES.length;
    if (cache.size >= MAX_CACHE_SIZE) cache.clear();
    cache.set(text, index);
    return index;
  };
}

const byName = cachedFirstMatch(({ file }, name) => file?.test(name.slice(0, MAX_NAME)));
const byFolder = cachedFirstMatch(({ folder, outer, top, within }, path) => {
  const names = path.split("/");
  const source = names.indexOf("src");
  const matches = (name: string, depth: number): boolean | undefined =>
    folder?.test(name) ||
    ((source < 0 || depth <= source + 1) && outer?.test(name)) ||
    (depth === 0 && top?.test(name));
  return within?.test(path) || names.some((name, depth) => name.length <= MAX_NAME && matches(name, depth));
});

export function countKinds(paths: readonly string[]): KindCounts {
  const counts = new Map<PathKind, number>();
  for (const path of paths) {
    const start = path.lastIndexOf("/") + 1;
    const rule = PATH_RULES[Math.min(byFolder(path.slice(0, start)), byName(path.slice(start)))];
    const kind = rule?.kind ?? (start === 0 && SETTINGS.test(path) ? "build files" : "code");
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  return counts;
}

/** The usual shape of a fix: one or two code files and a test, and no documentation. */
export const isSmallAndTested = (kinds: KindCounts): boolean =>
  kinds.has("tests") && !kinds.has("documentation") && [1, 2].includes(kinds.get("code") ?? 0);
