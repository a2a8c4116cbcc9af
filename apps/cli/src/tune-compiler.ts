/**
 * Node 20's optimising compiler cannot keep up with a run of about a second: it spends twice the run's own time on
 * large inlined functions, most of which come too late. Smaller and fewer ones take a sixth off a changelog of 15,000
 * commits. Other versions have other compilers and other flags, and are left alone.
 *
 * Call this once Node's own modules are loaded, since a changed flag voids their compiled code.
 */
export function tuneCompiler(): void {
  if (!process.versions.v8.startsWith("11.")) return;
  process
    .getBuiltinModule("node:v8")
    .setFlagsFromString("--max-inlined-bytecode-size-cumulative=100 --interrupt-budget=300000");
}
