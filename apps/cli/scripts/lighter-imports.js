/**
 * Each is the modules to edit, a text in them, and what replaces it. All but the last keep Node's streams and sockets
 * from loading, which most commands never use: `check --file` would take 11% longer, and short `notes` 6%.
 */
const EDITS = [
  // Commander wants it for subcommands in other executables, of which we have none.
  [/commander.lib.command\.js$/, "require('node:child_process')", "{ spawn: (...args) => $&.spawn(...args) }"],
  [/commander.lib.command\.js$/, "require('node:process')", "globalThis.process"],
  [/vfile.lib.minproc\.js$/, /^export .* from 'node:process'/m, "export const minproc = process"],
  // It asks `process.stdout` whether it is a terminal. We tell it that ourselves.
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
