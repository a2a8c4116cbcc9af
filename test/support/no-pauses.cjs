// Preloaded into the CLI, so that a test of hundreds of releases need not wait a second between two writes.
require("node:timers/promises").setTimeout = async () => undefined;
require("node:module").syncBuiltinESMExports();
