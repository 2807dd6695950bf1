import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { bundle, COMPACT } from "./bundle.js";
import { PROGRAMS, pluginRequest, saveBytecode, saveOutline, writeLauncher } from "./bytecode.js";

const isPlugin = (name: string): boolean => name.startsWith("protoc-gen-");
const entriesFor = (names: readonly string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, `cmd/${name}/main.ts`]));

/** Builds dist/bin, whose files each launch an entry in dist/programs, and returns the files that went in. */
export async function buildBinaries(): Promise<string[]> {
  const names = readdirSync("cmd");
  const plugins = names.filter(isPlugin);
  const layout = { outdir: PROGRAMS, chunkNames: "[name]-[hash]", outExtension: { ".js": ".cjs" } };
  const inputs = [
    ...(await bundle(
      {
        ...entriesFor(names.filter((name) => !isPlugin(name))),
        worker: "packages/cli/src/threads/worker.ts",
        rehearsal: "scripts/rehearsal.ts",
      },
      layout,
    )),
    // Each plugin is one file that runs anywhere, as a remote plugin must.
    ...(await bundle(entriesFor(plugins), { ...layout, splitting: false })),
  ];
  for (const name of readdirSync(PROGRAMS)) toScript(join(PROGRAMS, name));
  saveBytecode("rehearsal");
  for (const name of ["rehearsal.cjs", "rehearsal.bytecode"]) rmSync(join(PROGRAMS, name));
  for (const name of plugins) saveBytecode(name, pluginRequest());

  for (const name of names) writeLauncher(`dist/bin/${name}.js`, name);
  writeLauncher(`${PROGRAMS}/launch-worker.cjs`, "worker");
  // Node starts a script sooner than a module.
  writeFileSync("dist/bin/package.json", '{ "type": "commonjs" }\n');
  return inputs;
}

/** esbuild splits only ES modules, and only scripts can be run from bytecode. */
function toScript(path: string): void {
  const { code } = transformSync(readFileSync(path, "utf8").replace(/^#!.*/, ""), {
    ...COMPACT,
    format: "cjs",
    banner: '"use strict";',
    supported: { "dynamic-import": false },
    // The one use of the URL, by a dependency, is in createRequire, which also takes a path.
    define: { "import.meta.dirname": "__dirname", "import.meta.url": "__dirname" },
  });
  writeFileSync(path, code);
  saveOutline(path);
}
