import { chmodSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { bundle } from "./bundle.js";
import { emitDeclarations } from "./declarations.js";
import { thirdPartyNotices } from "./notices.js";
import { buildPlayground } from "./playground.js";

/** Builds the workspaces into the one installable package, in dist/. */

rmSync("dist", { recursive: true, force: true });
const entriesFor = (names: readonly string[]) =>
  Object.fromEntries(names.map((name) => [`bin/${name}`, `cmd/${name}/main.ts`]));
const isPlugin = (name: string): boolean => name.startsWith("protoc-gen-");
const binaries = readdirSync("cmd");
const inputs = [
  ...(await bundle({
    "lib/index": "packages/api/src/index.ts",
    "chunks/validate-worker": "packages/cli/src/validate/worker.ts",
    "lib/graphql": "packages/api/src/graphql.ts",
    ...entriesFor(binaries.filter((name) => !isPlugin(name))),
  })),
  // Each plugin is one file that runs anywhere, as a remote plugin must.
  ...(await bundle(entriesFor(binaries.filter(isPlugin)), {
    splitting: false,
    format: "cjs",
    outExtension: { ".js": ".cjs" },
  })),
  ...(await buildPlayground()),
];
for (const name of readdirSync("dist/bin")) chmodSync(`dist/bin/${name}`, 0o755);
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", thirdPartyNotices(inputs));
emitDeclarations(["api/src/index", "api/src/graphql"]);
