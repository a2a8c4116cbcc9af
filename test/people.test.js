import { expect, test } from "vitest";
import { names, Repo } from "./support/repo.js";

const MAILMAP = "# People\nKén Ito <ken@example.com> <k@old.example>\n";

test.each([
  ["UTF-8", MAILMAP],
  ["UTF-8 with a mark and CRLF", `\ufeff${MAILMAP.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\ufeff${MAILMAP}`, "utf16le")],
])("a mailmap in %s applies to authors and trailers, in a bare clone too", (_, mailmap) => {
  const repo = Repo.released("v1.0.0", { ".mailmap": mailmap });
  repo.commit("One\n\nReviewed-by: kito <K@old.example>", { author: "k <k@old.example>" });
  const ken = { name: "Kén Ito", roles: ["author", "reviewer"], commits: 1 };
  expect(repo.notes().people).toMatchObject([ken]);
  expect(repo.clone("--bare").notes().people).toMatchObject([ken]);
});

test("configuration adds to the bots, or credits them", () => {
  const repo = Repo.released();
  for (const author of ["Builder <ci@build.example>", "x[bot] <x@example.com>"]) repo.commit("Work", { author });
  const authors = (bots) => {
    repo.write("trailnote.config.json", { bots });
    return names(repo.notes(), "author");
  };
  expect(authors([])).toEqual(["Builder"]);
  expect(authors(["*@build.example"])).toEqual([]);
  expect(authors(false)).toEqual(["Builder", "x[bot]"]);
});

test("a first contribution is one by someone who never authored or co-authored before", () => {
  const repo = Repo.released();
  repo.commit("One\n\nCo-authored-by: Ken Ito <ken@example.com>\nReviewed-by: Mo Reyes <mo@example.com>");
  repo.tag("v1.1.0");
  for (const author of ["kito <ken@example.com>", "Mo Reyes <mo@example.com>"]) repo.commit("Work", { author });
  expect(repo.ok("notes", "--first-timers")).toContain("\nkito, Mo Reyes (first contribution)\n");
  const firsts = repo.releases("--first-timers").map(({ people }) => people.filter((one) => one.firstTime));
  expect(firsts).toMatchObject([[{ name: "Mo Reyes" }], [{ name: "Ken Ito" }], [{ name: "Ada Quill" }]]);
});

test("contributors lists each role with counts", () => {
  const repo = Repo.released();
  repo.commit("One\n\nTested-by: Mo Reyes <mo@example.com>\nCo-authored-by: Ken Ito <ken@example.com>");
  repo.commit("Two\n\nTested-by: Mo Reyes <mo@example.com>");
  expect(repo.ok("contributors")).toBe(
    "Authors\n     2  Ada Quill\n\nCo-authors\n     1  Ken Ito\n\nTesters\n     2  Mo Reyes\n",
  );
  expect(repo.ok("contributors", "--all")).toContain("3  Ada Quill");
  expect(repo.ok("notes")).not.toContain("Testers");
  expect(repo.ok("notes", "--preset", "kernel")).toContain("### Testers\n\nMo Reyes\n");
});

test("an account that comes back under a new name and no-reply address is not a first-timer", () => {
  const repo = Repo.released();
  repo.commit("One", { author: "kito <kito@users.noreply.github.com>" });
  repo.tag("v1.1.0");
  repo.commit("Two", { author: "Ken Ito <7+kito@users.noreply.github.com>" });
  expect(repo.notes("--first-timers").people).toMatchObject([{ name: "Ken Ito", firstTime: false }]);
});

test("an account that a plugin knows by an old and a new address is not a first-timer", () => {
  const plugin = `export default () => ({ name: "accounts", contract: 2, collect: (commits) => Object.fromEntries(
    commits.filter(({ author }) => author.name !== "Ada Quill")
      .map(({ id, author }) => [id, [{ key: "Forge-account", value: \`kito <\${author.email}>\` }]])) });`;
  const repo = Repo.released("v1.0.0", { "trailnote.config.json": { plugins: ["./own.mjs"] }, "own.mjs": plugin });
  repo.git("remote", "add", "origin", "https://github.com/acme/kite");
  repo.commit("One", { author: "K. Ito <ken@old.example>" });
  repo.tag("v1.1.0");
  repo.commit("Two", { author: "Ken Ito <ken@new.example>" });
  expect(repo.notes("--first-timers").people).toMatchObject([{ name: "Ken Ito", firstTime: false }]);
});
