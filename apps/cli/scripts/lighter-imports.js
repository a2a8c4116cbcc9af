/**
 * Each edit is a pattern for module paths, the text to find in those modules, and its replacement. All edits but the
 * last keep Node's stream and socket modules from loading, because most commands never use them. Without these edits,
 * `check --file` takes 11% longer and a short `notes` run takes 6% longer.
 */
const EDITS = [
  // Commander needs child_process only for subcommands in separate executables, and Trailnote has none.
  [/commander.lib.command\.js$/, "require('node:child_process')", "{ spawn: (...args) => $&.spawn(...args) }"],
  [/commander.lib.command\.js$/, "require('node:process')", "globalThis.process"],
  [/vfile.lib.minproc\.js$/, /^export .* from 'node:process'/m, "export const minproc = process"],
  // picocolors reads `process.stdout` to detect a terminal. Trailnote passes that information in instead.
  [/picocolors\.js$/, /^/, "const process = {};"],
  // For a default import, the bundler would copy each of the module's members, in every chunk.
  [/./, /^import (\w+) from ("node:\w+");$/gm, "const $1 = process.getBuiltinModule($2);"],
];

export const lighterImports = () => ({
  name: "lighter-imports",
  // No edit adds or removes a line, so the source map stays as it is.
  transform: (code, id) => ({
    code: EDITS.reduce((text, [ids, from, to]) => (ids.test(id) ? text.replace(from, to) : text), code),
    map: null,
  }),
});
