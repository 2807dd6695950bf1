import { chmodSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { bundle } from "./bundle.js";
import { emitDeclarations } from "./declarations.js";
import { thirdPartyNotices } from "./notices.js";

/** Builds the workspaces into the one installable package, in dist/. */

rmSync("dist", { recursive: true, force: true });
const binaries = readdirSync("cmd");
const inputs = await bundle({
  "lib/index": "packages/api/src/index.ts",
  ...Object.fromEntries(binaries.map((name) => [`bin/${name}`, `cmd/${name}/main.ts`])),
});
for (const name of binaries) chmodSync(`dist/bin/${name}.js`, 0o755);
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", thirdPartyNotices(inputs));
emitDeclarations(["api/src/index"]);
