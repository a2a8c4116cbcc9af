// Runs generated input through both the library and the installed git. The generators produce only input on which git
// 2.39 and 2.55 agree, and avoid Trailnote's intentional differences from git.
import { spawnSync } from "node:child_process";
import {
  compilePretty,
  decodeLossless,
  editTrailers,
  encodeLossless,
  parseTrailers,
  readTrailerSettings,
} from "@trailnote/core";
import { openHistory } from "@trailnote/history";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ENV, NOW, Repo } from "./support/repo.js";

const seed = 20260601;
const oneOf = fc.constantFrom;
const maybe = (...values) => fc.option(oneOf(...values), { nil: undefined, freq: 2 });
const joined = (parts, maxLength, glue = "") => fc.array(parts, { maxLength }).map((all) => all.join(glue));

function git(repo, ...args) {
  const done = spawnSync("git", args, { cwd: repo.dir, env: { ...ENV, GIT_TEST_DATE_NOW: String(NOW) } });
  expect(done.status, String(done.stderr)).toBe(0);
  return decodeLossless(done.stdout);
}

const trailerLine = oneOf(
  ...["Fixes: #1", "fixes:#2", "Acked-by : Cy", "Acked-by: Bo", "Empty:", "Note: one\n  two\n\tthree", "Bug #5"],
  ...["Signed-off-by: Ed", "Cc: caf\udce9\r", "plain words", " indented", "(cherry picked from commit abc)", "Zoë: no"],
);
const message = fc
  .tuple(
    oneOf("Title\n", "Title\n\n", "Title\n\nBody\n \n", "Title\n\nEarlier: block\n\n"),
    joined(trailerLine, 6, "\n"),
    oneOf("\n", "\n\n\n", "\n\n# comment\n", "\n\nConflicts:\n\ta.c\n", "\n---\n a | 1 +\n\nLate: 1\n"),
  )
  .map((parts) => parts.join(""));

/** The messages are written to files, so that git can edit them all in one run. */
function editedByGit(repo, messages, config, flags) {
  const names = messages.map((_, at) => `message-${at}`);
  for (const [at, name] of names.entries()) repo.write(name, encodeLossless(messages[at]));
  const settings = config.flatMap(({ name, value }) => ["-c", `${name}=${value}`]);
  git(repo, ...settings, "interpret-trailers", "--in-place", ...flags, ...names);
  return names.map((name) => decodeLossless(repo.read(name, null)));
}

test("parsing", () => {
  const messages = fc.sample(message, { seed, numRuns: 500 });
  const written = (text) => parseTrailers(text, { divider: true }).map(({ key, value }) => `${key}: ${value}\n`);
  expect(messages.map((text) => written(text).join(""))).toEqual(editedByGit(Repo.init(), messages, [], ["--parse"]));
});

test("editing", () => {
  const repo = Repo.init();
  const where = maybe("start", "end", "before", "after");
  const ifExists = maybe("add", "addIfDifferent", "addIfDifferentNeighbor", "replace", "doNothing");
  const trailer = fc.record({
    key: oneOf("Fixes", "ack", "Acked-by", "Cc", "Note"),
    value: oneOf("", "#1", "bo", "Cy"),
    where,
    ifExists,
    ifMissing: maybe("add", "doNothing"),
  });
  const config = fc
    .record({
      "trailer.separators": maybe(":#", "=:"),
      "trailer.where": where,
      "trailer.ifexists": ifExists,
      "trailer.ack.key": oneOf("Acked-by", "Acked-by: "),
      "trailer.ack.where": where,
    })
    .map((all) => Object.entries(all).flatMap(([name, value]) => (value ? { name, value } : [])));
  const switches = fc.record({ trimEmpty: fc.boolean(), onlyTrailers: fc.boolean(), unfold: fc.boolean() });
  const flagsOf = (options) =>
    Object.entries(options).map(([name, value]) => {
      const flag = name.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`);
      return value ? `--${flag}${value === true ? "" : `=${value}`}` : `--no-${flag}`;
    });

  const check = (messages, trailers, entries, options) => {
    const added = trailers.flatMap(({ key, value, ...place }) => flagsOf({ ...place, trailer: `${key}=${value}` }));
    const settings = { ...readTrailerSettings(entries), ...options, divider: true };
    expect(messages.map((text) => editTrailers(text, trailers, settings))).toEqual(
      editedByGit(repo, messages, entries, [...flagsOf(options), ...added]),
    );
  };
  const messages = fc.array(message, { minLength: 8, maxLength: 8 });
  fc.assert(fc.property(messages, fc.array(trailer, { maxLength: 4 }), config, switches, check), { seed, numRuns: 80 });
});

test("formatting", async () => {
  const repo = Repo.init();
  const prose = oneOf(
    ...["Fix the thing...", "", " ", "\tTab\tbed", "幅の広い文字 é", "- item", "From me", "trailing \r", "=?x"],
    "A line that goes on and on, and on again, well past the seventy-eight columns of an email",
  );
  const body = fc.tuple(joined(prose, 6, "\n"), joined(trailerLine, 3, "\n"));
  const author = oneOf("Ada Quill <ada@example.com>", "Béa Núñez <b@example.com>", 'Quill, Ada "Q" Jr <q@example.com>');
  const commits = fc.tuple(body, author, fc.integer({ min: 0, max: 25 }), oneOf("+0530", "-0800"));
  for (const [parts, who, age, zone] of fc.sample(commits, { seed, numRuns: 16 })) {
    const text = `${parts.join("\n\n").replaceAll("\udce9", "é")}\n`;
    repo.commit(text, { author: who, date: `${NOW - Math.round(2.1 ** age)} ${zone}` });
  }
  const history = await openHistory({ cwd: repo.dir, env: ENV });
  const log = await Promise.all(repo.git("rev-list", "HEAD").split("\n").map(history.commit));
  await history.close();

  const field = oneOf(..."H h T t P p s f b B e an aN ae al cn ad aD ar at ai aI as cd n x41 X".split(" "));
  const width = fc.integer({ min: 2, max: 30 });
  const option = oneOf("only", "only=no", "unfold", "keyonly", "valueonly", "key=fixes", "key=Note:", "separator=%x2C");
  const piece = fc.oneof(
    fc.tuple(oneOf("%", "%+", "%-", "% "), field),
    fc.tuple(
      oneOf("%<(", "%>(", "%><(", "%>>(", "%<|("),
      width,
      oneOf(")%", ",trunc)%", ",ltrunc)%", ",mtrunc)%"),
      field,
    ),
    fc.tuple(oneOf("%w("), oneOf(0, 12, 40), oneOf(")", ",2)", ",1,4)")),
    fc.tuple(oneOf("%(trailers:"), joined(option, 3, ","), oneOf(")")),
    fc.tuple(oneOf(" ", "  é", "%%", "%Cred", "%C(always,bold 17)")),
  );
  const placeholders = fc.array(piece, { minLength: 1, maxLength: 6 }).map((all) => `format:${all.flat().join("")}`);
  const builtIn = oneOf("oneline", "short", "medium", "full", "fuller", "reference", "email", "mboxrd", "raw");
  const date = oneOf(
    "default",
    "relative",
    "local",
    "iso",
    "rfc",
    "short",
    "raw",
    "unix",
    "format:%a %e %b %j %I%p %z",
  );

  const check = (pretty, mode) => {
    const { format, newline } = compilePretty(pretty, { date: mode });
    const ours = log.map((commit) => format(commit, { now: NOW })).join("\n") + (newline === "after" ? "\n" : "");
    expect(ours).toBe(git(repo, "log", `--pretty=${pretty}`, `--date=${mode}`));
  };
  fc.assert(fc.property(placeholders, date, check), { seed, numRuns: 150 });
  fc.assert(fc.property(builtIn, date, check), { seed, numRuns: 30 });
});
