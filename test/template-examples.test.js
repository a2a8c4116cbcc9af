import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { examplesIn } from "./support/examples.js";
import { Repo } from "./support/repo.js";

const HOME = "https://github.com/acme/kite";
const issue = (number) => `[#${number}](${HOME}/issues/${number})`;
const commit = (id) => `([${id.slice(0, 7)}](${HOME}/commit/${id}))`;

function project() {
  const repo = Repo.released("v1.0.0");
  repo.git("remote", "add", "origin", HOME);
  return repo;
}

/** The notes of v1.0.1 by an example, whose changelog must also be found again. */
function notesBy(example, repo) {
  const config = fileURLToPath(new URL(`../examples/templates/${example}/trailnote.config.json`, import.meta.url));
  repo.tag("v1.0.1");
  repo.ok("changelog", "--write", "--config", config);
  repo.ok("changelog", "--check", "--config", config);
  return repo.ok("notes", "--config", config);
}

test("the template in the manual works", () => {
  const repo = Repo.released("v1.0.0", { "package.json": { name: "kite" } });
  repo.commit("fix: land", { files: { "a.md.liquid": examplesIn("docs/templates.md", "liquid")[0] } });
  expect(repo.ok("notes", "--template", "a.md.liquid")).toBe("## kite 1.0.1\n\n### Fixed\n\n- Land (Ada Quill)\n");
});

test("in the style of vite", () => {
  const repo = project();
  const [css, plain, ssr, build] = [
    "fix(css): keep `a: b` (fix #2) (#3)",
    "fix: lift *all* (#4)",
    "fix(ssr): land (#5)",
    "build: trim",
  ].map((message) => repo.commit(message));
  expect(notesBy("vite", repo)).toBe(`## <small>[1.0.1](${HOME}/compare/v1.0.0...v1.0.1) (2026-01-01)</small>
### Bug Fixes

* **css:** keep \`a: b\` (fix ${issue(2)}) (${issue(3)}) ${commit(css)}
* lift \\*all\\* (${issue(4)}) ${commit(plain)}
* **ssr:** land (${issue(5)}) ${commit(ssr)}

### Build System

* trim ${commit(build)}
`);
});

test("in the style of git-cliff", () => {
  const repo = project();
  const tail = repo.commit("fix(tail): tie it (#7)\n\nFixes: #6", { author: "Bo Lin <bo@example.com>" });
  const wing = repo.commit("fix(wing): fold it");
  repo.commit("chore(deps): bump string (#8)");
  expect(notesBy("git-cliff", repo)).toBe(`## [1.0.1](${HOME}/compare/v1.0.0..v1.0.1) - 2026-01-01

### 🐛 Bug Fixes

- *(tail)* Tie it (${issue(7)}) - ${commit(tail)}
- *(wing)* Fold it - ${commit(wing)}

## New Contributors ❤️

* Bo Lin made their first contribution in [#7](${HOME}/pull/7)
`);
});

test("in the style of flask", () => {
  const repo = project();
  const note = "A kite that is flown with `tail=None` in a strong wind no longer spins until it lands.";
  repo.commit(`steady\n\nRelease-note: ${note}\nFixes: #2`, { files: { "src/a.py": "" } });
  repo.commit("reword (#3)", { files: { "docs/a.rst": "" } });
  repo.commit("accept any string (#4)\n\nRefs: GHSA-2222-3333-4444", { files: { "src/b.py": "" } });
  expect(notesBy("flask", repo)).toBe(`Version 1.0.1
-------------

Released 2026-01-01

-   A kite that is flown with \`\`tail=None\`\` in a strong wind no longer spins
    until it lands. :issue:\`2\`
-   Accept any string. :pr:\`4\` :ghsa:\`2222-3333-4444\`
`);
});
