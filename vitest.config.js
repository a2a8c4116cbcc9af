import path from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js", "packages/*/test/**/*.test.js"],
    globalSetup: path.join(import.meta.dirname, "test/support/build-first.js"),
    // Tests start real processes; the limit only catches a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // By default a machine with two cores gets one worker.
    maxWorkers: "100%",
    server: { deps: { external: [/\/dist\//, /\/apps\/cli\/lib\//] } },
    coverage: {
      provider: "custom",
      customProviderModule: path.join(import.meta.dirname, "scripts/coverage/provider.js"),
      include: ["{apps,packages}/*/src/**/*.ts"],
      reporter: ["text-summary", "html", ["text", { file: "files.txt", maxCols: 200, skipFull: true }]],
      reportOnFailure: true,
    },
  },
});
