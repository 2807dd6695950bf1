import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";

const ALL = "dist/.declarations";

/** Writes the type declarations that the entries lead to. Workspace names do not exist once installed, so they become paths. */
export function emitDeclarations(entries: readonly string[]): void {
  execFileSync(
    process.execPath,
    ["node_modules/typescript/bin/tsc", "--project", "tsconfig.build.json", "--outDir", ALL],
    { stdio: "inherit" },
  );
  const needed = new Set(entries);
  for (const module of needed) {
    const folder = posix.dirname(module);
    const text = readFileSync(`${ALL}/packages/${module}.d.ts`, "utf8").replace(
      /"@schemaport\/(\w+)(?:\/([\w-]+))?"/g,
      (_, name: string, entry = "index") => `"./${posix.relative(folder, `${name}/src/${entry}.js`)}"`,
    );
    for (const [, path = ""] of text.matchAll(/"(\.[^"]*)\.js"/g)) needed.add(posix.join(folder, path));
    mkdirSync(`dist/types/${folder}`, { recursive: true });
    writeFileSync(`dist/types/${module}.d.ts`, text);
  }
  rmSync(ALL, { recursive: true });
}
