#!/usr/bin/env node
// CommonJS, like the bundle: starting Node's ES module loader would cost a hook more than its own work.
const [command, ...words] = process.argv.slice(2);
const PROGRAM_FLAG = /^(-[ChV]|--(config|backend|help|version)(=|$))/;
const isPlainHook = command === "interpret-trailers" && !words.some((word) => PROGRAM_FLAG.test(word));
require(isPlainHook ? "../dist/interpret-trailers/main.cjs" : "../dist/main.cjs");
