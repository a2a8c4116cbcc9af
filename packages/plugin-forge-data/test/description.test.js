import { findTrailers, KeyTable } from "@trailnote/core";
import { expect, test } from "vitest";
import { readDescription } from "../src/description.js";

const keys = new KeyTable([
  ["Release-note", { kind: "text", qualified: true }],
  ...["Changelog", "Label", "Amends", "Released"].map((key) => [key, { kind: "line" }]),
]);
const read = (description) =>
  readDescription({ description }, undefined, { trailersIn: (message) => findTrailers(message, keys) }).map(
    ({ key, value }) => `${key}: ${value}`,
  );
const block = (text, info = "release-note") => `\`\`\`${info}\n${text}\n\`\`\``;

test.each([
  ["trailers alone", "Changelog: added\nTeam: sky", ["Changelog: added", "Team: sky"]],
  ["a browser's line ends", "Why\r\n\r\nRelease-note: Kites\r\nfly\r\n", ["Release-note: Kites fly"]],
  [
    "a trailer right under a heading",
    "## Notes\nRelease-note: Kites\nfly\n## Tests\nNone",
    ["Release-note: Kites fly"],
  ],
  ["a block among prose", `Is it news?\n${block("Kites\nfly")}\nMore`, ["Release-note: Kites fly"]],
  ["a block with tildes and no end", "~~~ release-note\nKites fly", ["Release-note: Kites fly"]],
  ["a block with a section", block("Kites land", "release-note:bug"), ["Release-note (bug): Kites land"]],
  ["a block that is a list", block("- One\n  more\n- Two"), ["Release-note: One more", "Release-note: Two"]],
  ["a block with a sub-list", block("Fly\n\nfar\n- One\n  - Two"), ["Release-note: Fly far\n- One\n  - Two"]],
  ["a list with a sub-list", block("- One\n  - Deeper\n- Two"), ["Release-note: One\n- Deeper", "Release-note: Two"]],
  ["a block with code", "````release-note\nRun\n```sh\na\n\nb\n```\n````", ["Release-note: Run\n```sh\na\n\nb\n```"]],
  ["a trailer with code", "Release-note: Run\r\n```\r\n# a\r\n```", ["Release-note: Run\n```\n# a\n```"]],
  ["a block that holds a trailer", block("Fly\n\nChangelog: skip"), ["Release-note: Fly Changelog: skip"]],
  ["a template left as it was", `Release-note: <!-- say it here -->\n\n${block("<!-- or\nhere -->")}`, []],
  ["a comment's example", `Fill in: <!--\n\nChangelog: skip\n\n${block("No")}\n-->\nThanks`, []],
  ["a comment with no end", `Text\n<!-- ${"\n\nChangelog: skip"}`, []],
  ["a comment beside a value", "Changelog: fixed <!-- or added -->", ["Changelog: fixed"]],
  [
    "a comment's opening as code",
    `Escape \`<!--\`\n\n${block("Keep `<!-- a -->`")}`,
    ["Release-note: Keep `<!-- a -->`"],
  ],
  ["a comment's opening in other code", `${block("<!--", "html")}\n${block("Fly")}`, ["Release-note: Fly"]],
  ["a block shown inside another", `\`\`\`\`md\n${block("No")}\n\`\`\`\``, []],
  ["another project's notes", `<details>\n\n${block("No")}\n\nChangelog: security\n</details>`, []],
  [
    "what only the forge or a release may say",
    "label: bug\nAmends: abc1234\nReleased: v1.0.0\nForge-account: a <b>",
    [],
  ],
])("%s", (_, description, expected) => {
  expect(read(description)).toEqual(expected);
});

test.each(["a <!--", "~", "`", "```\n", "# "])("a megabyte of %j is read", (piece) => {
  expect(read(`${block("Fly")}\n\n${piece.repeat(1e6 / piece.length)}`)).toEqual(["Release-note: Fly"]);
});
