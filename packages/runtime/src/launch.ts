import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Script } from "node:vm";

/**
 * Runs the binaries' CommonJS chunks from bytecode that the build has compiled, since compiling takes longer than most
 * runs do. Node 20 has no such cache of its own.
 */

type Require = (name: string) => unknown;

export const bytecodePath = (path: string): string => path.replace(/\.cjs$/, ".bytecode");

/** V8 passes over bytecode from another version of itself, and compiles the source instead. */
export function compileChunk(path: string, cachedData?: Buffer): Script {
  const source = `(function (module, require, __dirname) {${readFileSync(path, "utf8")}\n})`;
  return new Script(source, { filename: path, cachedData });
}

/** Gives the scripts by path, to which those that load later are added. */
export function launch(entry: string, requireExternal: Require): ReadonlyMap<string, Script> {
  const folder = dirname(entry);
  const scripts = new Map<string, Script>();
  const loaded = new Map<string, unknown>();
  const load = (path: string): unknown => {
    if (loaded.has(path)) return loaded.get(path);
    const module = { exports: {} };
    const script = compileChunk(path, readBytecode(path));
    scripts.set(path, script);
    script.runInThisContext()(module, require, folder);
    // The exports are getters, which slow down each call between chunks. None changes later.
    loaded.set(path, { __esModule: true, ...module.exports });
    return loaded.get(path);
  };
  const require: Require = (name) =>
    name.startsWith("./") ? load(join(folder, name)) : requireExternal(name);
  load(entry);
  return scripts;
}

function readBytecode(path: string): Buffer | undefined {
  try {
    return readFileSync(bytecodePath(path));
  } catch {
    // It only saves time.
    return undefined;
  }
}
