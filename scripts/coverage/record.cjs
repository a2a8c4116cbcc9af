// Preloaded into the processes that the tests start. In Trailnote's own, it records which parts of the bundle ran.
// NODE_V8_COVERAGE would also save Node's internals and every source map, several megabytes for each process.
const fs = require("node:fs");
const path = require("node:path");

if (path.basename(process.argv[1] ?? "") === "trailnote.js") {
  const session = new (require("node:inspector").Session)();
  session.connect();
  session.post("Profiler.enable");
  session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
  // This makes the command skip its bytecode cache, which has no counters.
  process.setSourceMapsEnabled(true);

  const bundle = require("node:url").pathToFileURL(path.join(__dirname, "../../apps/cli/dist")).href;
  const file = path.join(__dirname, "../../coverage/.commands", `${require("node:crypto").randomUUID()}.json`);
  process.on("exit", () => {
    session.post("Profiler.takePreciseCoverage", (_error, { result }) => {
      try {
        fs.mkdirSync(path.dirname(file), { recursive: true });
        fs.writeFileSync(file, JSON.stringify({ result: result.filter(({ url }) => url.startsWith(bundle)) }));
      } catch {
        // A test that simulates a full disk makes this write fail too.
        fs.rmSync(file, { force: true });
      }
    });
  });
}
