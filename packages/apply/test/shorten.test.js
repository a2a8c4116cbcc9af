import fc from "fast-check";
import { expect, test } from "vitest";
import { fits, shorten } from "../src/publish/shorten.js";

test("shortened notes fit the limit, keep only whole entries, and count the omitted ones", () => {
  const entry = fc
    .tuple(fc.nat(150), fc.boolean())
    .map(([n, more]) => `- ${"é".repeat(n)}.${more ? "\n\n  More." : ""}`);
  const sections = fc.array(fc.array(entry, { minLength: 1 }), { minLength: 1 });
  const limits = fc.record({ size: fc.integer({ min: 150, max: 900 }), unit: fc.constantFrom("bytes", "characters") });
  const property = fc.property(sections, limits, (all, limit) => {
    const notes = `${all.map((entries) => `### Title\n\n${entries.join("\n")}`).join("\n\n")}\n`;
    fc.pre(!fits(notes, limit));
    const short = shorten(notes, limit, { name: "the changelog", url: "https://git.example/c" });
    const [, kept = "", left] = /^(?:(.*)\n\n)?These notes are shortened to fit\. (\d+) more/s.exec(short);
    expect(fits(short, limit)).toBe(true);
    expect(kept).not.toMatch(/Title$/);
    expect(notes.slice(kept.length)).toMatch(/^\n*(?:- |### )/);
    expect(Number(left)).toBe(all.flat().length - (kept.match(/^- /gm)?.length ?? 0));
  });
  fc.assert(property, { seed: 7 });
});
