// Runs the bundle with the bytecode that an earlier run compiled. That saves 30% of the time of `notes` in a small
// repository, and 50% with a TypeScript configuration. Node has its own compile cache only from version 22.
//
// The cache is next to the bundle, so anyone who can write to it could already change the code. A read-only
// installation runs without a cache.
import fs from "node:fs";
import path from "node:path";
import { Script } from "node:vm";

/** V8 checks its own version and flags, but not the build of Node, and it compares only the source's length. */
const FOLDER = path.join(__dirname, "../.cache", `${process.version}-${process.platform}-${process.arch}`);

const chunks = new Map<string, object>();
const unsaved: { cache: string; source: Buffer; script: Script }[] = [];

/** Only the functions that ran are compiled, so each `use` of the bundle has its own cache. */
export function runCached(entry: string, use: string): void {
  process.once("exit", (status) => status === 0 && save());
  run(entry, use, {});
}

/** A chunk runs when the first of its exports is read, so code that is imported but not called costs nothing. */
function exportsOf(file: string, use: string): object {
  const known = chunks.get(file);
  if (known) return known;
  function get(_: object, name: string | symbol): unknown {
    run(file, use, Object.setPrototypeOf(exports, Object.prototype));
    return exports[name];
  }
  const exports = Object.create(new Proxy({}, { get }));
  chunks.set(file, exports);
  return exports;
}

function run(file: string, use: string, exports: object): void {
  const module = { exports, import: (id: string) => import(id) };
  const source = fs.readFileSync(file);
  const cache = path.join(FOLDER, `${use}-${path.basename(file)}.bin`);
  const script = new Script(`(function (exports, require, module, __filename, __dirname) {${source}\n})`, {
    filename: file,
    cachedData: bytecodeIn(cache, source),
  });
  if (script.cachedDataRejected !== false) unsaved.push({ cache, source, script });
  const folder = path.dirname(file);
  const requireBeside = (id: string): unknown => (id[0] === "." ? exportsOf(path.join(folder, id), use) : require(id));
  script.runInThisContext()(exports, requireBeside, module, file, folder);
}

/**
 * A cache file holds the source, then its bytecode twice. V8 crashes on damaged bytecode, and comparing two copies
 * finds damage sooner than a checksum could: loading Node's zlib or crypto module would cost a commit hook 2 ms.
 */
function bytecodeIn(cache: string, source: Buffer): Buffer | undefined {
  try {
    const stored = fs.readFileSync(cache);
    const middle = (source.length + stored.length) / 2;
    const bytecode = stored.subarray(source.length, middle);
    const isIntact = source.equals(stored.subarray(0, source.length)) && bytecode.equals(stored.subarray(middle));
    return isIntact ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function save(): void {
  const temporary = path.join(FOLDER, `${process.pid}-${Math.random()}.tmp`);
  try {
    for (const { cache, source, script } of unsaved) {
      fs.mkdirSync(FOLDER, { recursive: true });
      const bytecode = script.createCachedData();
      fs.writeFileSync(temporary, Buffer.concat([source, bytecode, bytecode]), { flush: true });
      fs.renameSync(temporary, cache);
    }
  } catch {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
  }
}
