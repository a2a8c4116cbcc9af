import { expect, test } from "vitest";
import { parseMailmap } from "../src/index.js";

const mailmap = parseMailmap(`# Nobody <ada@example.com>
Ada Quill <ada@example.com>
<ken@example.com> <ken@old.example>
Ken Ito <ken@old.example> # a second line adds the name
Joe <joe@example.com> joe <bugs@example.com>
Tracker <bugs@example.com>
`);

test.each([
  ["ada", "ADA@example.com", "Ada Quill", "ADA@example.com"],
  ["k", "ken@old.example", "Ken Ito", "ken@example.com"],
  ["JOE", "bugs@example.com", "Joe", "joe@example.com"],
  ["Jane", "bugs@example.com", "Tracker", "bugs@example.com"],
  ["Mo", "mo@example.com", "Mo", "mo@example.com"],
])("%s <%s> is %s <%s>", (name, email, properName, properEmail) => {
  expect(mailmap({ name, email })).toEqual({ name: properName, email: properEmail });
});
