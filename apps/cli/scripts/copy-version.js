// Copies the version to the root package.json. An install from git uses that file, and Changesets does not update it.
import fs from "node:fs";

const read = (file) => JSON.parse(fs.readFileSync(file, "utf8"));
const root = new URL("../../../package.json", import.meta.url);
const { version } = read(new URL("../package.json", import.meta.url));
fs.writeFileSync(root, `${JSON.stringify({ ...read(root), version }, null, 2)}\n`);
