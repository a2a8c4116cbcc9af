#!/usr/bin/env node
// CommonJS, like the bundle: starting Node's ES module loader would cost a hook more than its own work.
require("../dist/main.cjs");
