// Vitest measures only the code that a test imports, but most of our tests start the command in another process.
// This provider adds what record.cjs saved from those processes.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { mergeProcessCovs } from "@bcoe/v8-coverage";
import v8Coverage from "@vitest/coverage-v8";
import toIstanbul from "ast-v8-to-istanbul";

const RECORDINGS = path.join(import.meta.dirname, "../../coverage/.commands");

export default {
  ...v8Coverage,
  async getProvider() {
    // The bundler reads this to skip minifying, and the tests read it to preload record.cjs.
    process.env.TRAILNOTE_COVERAGE = "1";
    const provider = await v8Coverage.getProvider();
    const coverageOfImports = provider.generateCoverage.bind(provider);
    provider.generateCoverage = async () => {
      // `allTestsRun` makes Vitest list the files that no test imported.
      const coverage = await coverageOfImports({ allTestsRun: true });
      for (const script of recordedScripts()) {
        for (const [file, recorded] of Object.entries(await bySourceFile(script))) {
          if (coverage.data[file]) addHits(coverage.data[file], recorded);
        }
      }
      return coverage;
    };
    return provider;
  },
};

function recordedScripts() {
  let merged = { result: [] };
  for (const name of fs.existsSync(RECORDINGS) ? fs.readdirSync(RECORDINGS) : []) {
    merged = mergeProcessCovs([merged, JSON.parse(fs.readFileSync(path.join(RECORDINGS, name), "utf8"))]);
  }
  fs.rmSync(RECORDINGS, { recursive: true, force: true });
  return merged.result.filter(({ url }) => fs.existsSync(`${fileURLToPath(url)}.map`));
}

async function bySourceFile(script) {
  const { parseAstAsync } = await import("vitest/node");
  const file = fileURLToPath(script.url);
  const code = fs.readFileSync(file, "utf8");
  const sourceMap = JSON.parse(fs.readFileSync(`${file}.map`, "utf8"));
  return toIstanbul({ code, sourceMap, ast: parseAstAsync(code), coverage: script });
}

/**
 * Matches statements, functions and branches by where they start, because the two compilers disagree on where some
 * end. Istanbul's own merge would credit an unmatched `throw` with the hits of the `if` around it.
 */
function addHits(total, recorded) {
  for (const [items, hits] of Object.entries({ statementMap: "s", fnMap: "f", branchMap: "b" })) {
    const more = new Map(Object.entries(recorded[items]).map(([id, item]) => [startOf(item), recorded[hits][id]]));
    for (const [id, item] of Object.entries(total[items])) {
      const added = more.get(startOf(item));
      if (added === undefined) continue;
      if (Array.isArray(added)) total[hits][id] = total[hits][id].map((count, arm) => count + (added[arm] ?? 0));
      else total[hits][id] += added;
    }
  }
}

/** A function has a `decl`, a branch has a `loc` and a `type`, and a statement is only a range. */
function startOf(item) {
  const { line, column } = (item.decl ?? item.loc ?? item).start;
  return `${item.type ?? ""} ${line}:${column}`;
}
