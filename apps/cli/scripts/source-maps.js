import fs from "node:fs";

/** A rolldown plugin that loads each of our packages' files with its source map, so the bundle's map leads to src/. */
export const packageSourceMaps = () => ({
  name: "package-source-maps",
  load: {
    filter: { id: { include: /[\\/]packages[\\/][^\\/]+[\\/]dist[\\/].*\.js$/ } },
    handler(id) {
      if (!fs.existsSync(`${id}.map`)) return null;
      return { code: fs.readFileSync(id, "utf8"), map: fs.readFileSync(`${id}.map`, "utf8") };
    },
  },
});
