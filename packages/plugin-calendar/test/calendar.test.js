import { parseVersion } from "@trailnote/core";
import { expect, test } from "vitest";
import plugin from "../src/index.js";

const { accepts, load, detect } = plugin().schemes.calendar;

test.each([
  ["YYYY.0M.MICRO", undefined, "patch", "2026.02.0"],
  ["YYYY.0M.MICRO", "2026.01.4", "major", "2026.02.0"],
  ["YYYY.0M.MICRO", "2026.02.4", "major", "2026.02.5"],
  ["YY.MM.MICRO", "26.2", "minor", "26.2.1"],
  ["0Y.0W", "26.05", "patch", "26.06"],
  ["YYYY.MM.DD", "2026.2.6.1", "patch", "2026.2.6.2"],
  ["YYYY0M0D.MICRO", "20260101.3", "patch", "20260206.0"],
  ["YY.MINOR.MICRO", "26.1.2", "major", "26.2.0"],
  ["YY.MINOR.MICRO", "26.1.2", "patch", "26.1.3"],
  ["MAJOR.YYYY.MICRO", "3.2025.7", "minor", "3.2026.0"],
  ["MAJOR.YYYY.MICRO", "3.2026.7", "major", "4.2026.0"],
])("on 6 February 2026, %s goes from %s by a %s to %s", (layout, last, bump, next) => {
  const previous = last && parseVersion(last);
  expect(load(layout).next(bump, { previous, earlier: [], date: "2026-02-06" })).toBe(next);
});

test.each([
  ["2025.1 2025.2", "2026.1"],
  ["2025.0 2025.1", "2026.0"],
])("after %s, a new year begins with %s", (words, next) => {
  const earlier = words.split(" ").map(parseVersion);
  expect(load("YYYY.MINOR").next("patch", { previous: earlier.at(-1), earlier, date: "2026-02-06" })).toBe(next);
});

test.each([
  ["YYYY.0M.MICRO", "2026.02.1-rc.1", "2026.02.1-rc.1"],
  ["YYYY.0M.MICRO", "2026.13.0", undefined],
  ["YYYY.0M.MICRO", "1.4.0", "1.4.0"],
  ["YYYY-0M-0D", "2026-02-06", "2026.02.06"],
  ["YYYY-0M-0D", "2026.02.06", "2026.02.06"],
])("%s reads %s as %s", (layout, text, version) => {
  expect(load(layout).read(text)).toBe(version);
});

test("a layout must have a year, and only known tokens", () => {
  expect(["YYYY.MINOR-MODIFIER", "MAJOR.MINOR", "YYYY.M", "YYYY..MM", "calendar"].filter(accepts)).toEqual([
    "YYYY.MINOR-MODIFIER",
  ]);
});

test.each([
  ["2025.11.12=2025-11-12 2026.01.09=2026-01-10", "YYYY.0M.0D"],
  ["2026.4.0=2026-04-01 2026.4.1=2026-04-03 2026.4.2=2026-05-02", "YYYY.MM.MICRO"],
  ["24.04=2024-04-25 24.10=2024-10-10", "YY.0M"],
  ["20250116.0=2025-01-16 20250116.1=2025-03-01", "YYYY0M0D.MICRO"],
  ["2025.1=2025-04-10 2025.2=2025-08-01 2026.1=2026-04-01", "YYYY.MINOR"],
  ["2024.3=2024-11-10 2024.3.1=2025-01-20 2025.1=2025-04-01", "YYYY.MINOR.MICRO"],
  ["2025.1=2025-04-10 2025.2=2025-08-01", undefined],
  ["26.1=2026-01-20", undefined],
  ["24.1=2024-06-20 24.2=2024-07-28 24.3=2024-10-27", undefined],
  ["2024.01=2026-01-02", undefined],
])("%s follow %s", (words, layout) => {
  const versions = words.split(" ").map((word) => ({ ...parseVersion(word.split("=")[0]), date: word.split("=")[1] }));
  expect(detect(versions)).toBe(layout);
});
