/**
 * Node 20's optimising compiler cannot keep up with a run of about a second: it spends twice the run's own time on
 * large inlined functions, most of which are ready too late to help. Optimising fewer and smaller functions saves 20%
 * on a changelog of 15,000 commits. Compiling each regular expression straight to machine code saves 4% on a short run.
 * Other versions of Node have different compilers and flags, so they are left alone.
 */
export function tuneCompiler(): void {
  if (!process.versions.v8.startsWith("11.")) return;
  // Changing a flag invalidates Node's own cached bytecode, so first load the modules that reading a repository needs.
  for (const name of ["node:crypto", "node:os", "node:zlib"]) process.getBuiltinModule(name);
  process
    .getBuiltinModule("node:v8")
    .setFlagsFromString("--max-inlined-bytecode-size-cumulative=100 --interrupt-budget=300000 --no-regexp-tier-up");
}
