import { openHistory } from "@trailnote/history";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BACKENDS, ENV, idsIn, importCommits, open, Repo, revList } from "./support/open.js";

const sorted = (commits) => commits.map(({ id }) => id).sort();

/** Each commit has up to three parents among the last twenty. Its clock is correct, stopped, or wrong by years. */
const graphs = fc
  .array(
    fc.record({
      back: fc.uniqueArray(fc.integer({ min: 1, max: 20 }), { maxLength: 3 }),
      isLinear: fc.boolean(),
      skew: fc.oneof(fc.constant(0), fc.integer({ min: -30, max: 30 }), fc.constantFrom(-1e9, 1e9, null)),
    }),
    { minLength: 30, maxLength: 120 },
  )
  .map((commits) =>
    commits.map(({ back, isLinear, skew }, at) => ({
      parents: (isLinear ? [1] : back).map((steps) => at - steps).filter((parent) => parent >= 0),
      time: skew === null ? 1e9 : 1e9 + at + skew,
    })),
  );

describe.each(BACKENDS)("%s", (backend) => {
  test("a range is what git reaches from one side and not from the other, regardless of commit dates", async () => {
    const picks = fc.array(fc.nat(), { maxLength: 3 });
    const queries = fc.array(fc.tuple(fc.nat(), picks, picks, picks), { minLength: 5, maxLength: 5 });
    const property = fc.asyncProperty(graphs, queries, async (graph, list) => {
      const repo = Repo.init();
      const ids = importCommits(repo, graph);
      // With these dates, git's own `a..b` stops too early, so each side is listed separately.
      const reach = (tips) => new Set(tips.length > 0 ? revList(repo, ...tips) : []);
      const history = await open(repo, backend);
      for (const [tip, ...rest] of list) {
        const [more, exclude, stops] = rest.map((some) => some.map((at) => ids[at % ids.length]));
        const include = [ids[tip % ids.length], ...more];
        const reached = reach(include);
        const hidden = reach([...exclude, ...stops.filter((id) => reached.has(id))]);
        const found = await history.range({ include, exclude, stopAt: new Set(stops) });
        expect(sorted(found)).toEqual([...reached].filter((id) => !hidden.has(id)));
      }
      const [a, b] = [ids.at(-1), ids.at(-7)];
      const [left, right] = [reach([a]), reach([b])];
      const apart = ids.filter((id) => left.has(id) !== right.has(id));
      expect(await idsIn(history, `${a}...${b}`)).toEqual(apart.sort());
    });
    await fc.assert(property, { seed: 2, numRuns: 15 });
  });

  test.each([
    [900, 1e9 - 60],
    [4000, 5],
  ])("sees past %i commits that are dated before their ancestor", async (count, time) => {
    const repo = Repo.init();
    const ids = importCommits(repo, [{}, {}, ...Array(count).fill({ time }), { parents: [1] }]);
    expect(await idsIn(await open(repo, backend), `${ids.at(-2)}..${ids.at(-1)}`)).toEqual([ids.at(-1)]);
  });
});

test("a short range does not read a long history", async () => {
  const repo = Repo.init();
  const ids = importCommits(repo, Array(6000).fill({}));
  const counts = [];
  const history = await openHistory({ cwd: repo.dir, env: ENV, onProgress: (count) => counts.push(count) });
  expect((await history.range({ include: [ids.at(-1)], stopAt: new Set([ids.at(-301)]) })).length).toBe(300);
  expect(counts).toEqual([256]);
  await history.close();
});

test("an old ancestor is found quickly through long-lived topic branches", async () => {
  const repo = Repo.init();
  // Every hundredth commit merges a topic branch that started a hundred commits earlier.
  const graph = Array.from({ length: 6001 }, (_, at) =>
    at === 0
      ? {}
      : { parents: at % 100 === 0 ? [at - 1, at - 2] : at % 100 === 98 ? [at - 98] : [at - (at % 100 === 99 ? 2 : 1)] },
  );
  const ids = importCommits(repo, graph);
  const counts = [];
  const history = await openHistory({ cwd: repo.dir, env: ENV, onProgress: (count) => counts.push(count) });
  expect(await history.range({ include: [ids[100]], exclude: [ids.at(-1)] })).toEqual([]);
  expect(counts).toEqual([]);
  await history.close();
});
