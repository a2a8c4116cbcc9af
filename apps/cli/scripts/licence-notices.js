import fs from "node:fs";
import path from "node:path";

const PACKAGE_FOLDER = /^(.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)[\\/]/;
const OWN_LICENCE = new URL("../../../LICENSE", import.meta.url);

/** A rolldown plugin that writes LICENSES.txt: our licence, then that of each library in the bundle. */
export function licenceNotices() {
  return {
    name: "licence-notices",
    generateBundle(_options, bundle) {
      const modules = Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? []);
      const folders = new Set(modules.flatMap((id) => PACKAGE_FOLDER.exec(id)?.[1] ?? []));
      const notices = [...new Set(Array.from(folders, noticeOf))].sort();
      const source = [`Trailnote\n\n${fs.readFileSync(OWN_LICENCE, "utf8").trim()}`, ...notices];
      this.emitFile({
        type: "asset",
        fileName: "LICENSES.txt",
        source: `${source.join(`\n\n${"=".repeat(80)}\n\n`)}\n`,
      });
    },
  };
}

function noticeOf(folder) {
  const read = (name) => fs.readFileSync(path.join(folder, name), "utf8").trim();
  const { name, version, license, author } = JSON.parse(read("package.json"));
  const files = fs.readdirSync(folder).filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file));
  if (files.length === 0 && !license) throw new Error(`${name} states no licence, so it cannot be bundled`);
  const texts = files.length > 0 ? files.map(read) : [`By ${author?.name ?? author}. It ships no licence file.`];
  return [`${name} ${version}${license ? ` (${license})` : ""}`, ...texts].join("\n\n");
}
