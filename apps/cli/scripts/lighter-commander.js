const STAND_INS = {
  // It is for subcommands in other executables, of which we have none, and it loads Node's streams and sockets.
  "node:child_process": 'exports.spawn = (...args) => require("node:child_process").spawn(...args);',
  "node:process": "module.exports = process;",
};
const PREFIX = "\0commander/";

/** Keeps commander from loading modules that it will not use, at the start of every command. */
export const lighterCommander = () => ({
  name: "lighter-commander",
  resolveId: (id, importer) =>
    Object.hasOwn(STAND_INS, id) && /[\\/]node_modules[\\/]commander[\\/]/.test(importer) ? PREFIX + id : null,
  load: (id) => (id.startsWith(PREFIX) ? STAND_INS[id.slice(PREFIX.length)] : null),
});
