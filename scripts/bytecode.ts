import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { create, toBinary } from "@bufbuild/protobuf";
import { CodeGeneratorRequestSchema, file_google_protobuf_descriptor } from "@bufbuild/protobuf/wkt";
import { bytecodePath, compileChunk } from "@schemaport/runtime";
import { buildSync } from "esbuild";

export const PROGRAMS = "dist/programs";

const SAVE_AT_EXIT = `process.on("exit", () => {
  for (const [path, script] of scripts) require("node:fs").writeFileSync(bytecodePath(path), script.createCachedData());
});`;

/** The bytecode of a chunk that has not run: its top level, and where its functions are. */
export function saveOutline(path: string): void {
  writeFileSync(bytecodePath(path), compileChunk(path).createCachedData());
}

/** Runs an entry, and saves the chunks that it loaded with the functions that it called. */
export function saveBytecode(entry: string, input?: Uint8Array): void {
  const launcher = `${PROGRAMS}/launch-and-save.cjs`;
  writeLauncher(launcher, entry, SAVE_AT_EXIT);
  // Bytecode is taken only under the flags that it was saved under.
  const env = { ...process.env, NODE_OPTIONS: "" };
  execFileSync(process.execPath, [launcher], {
    env,
    input,
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 2 ** 26,
  });
  rmSync(launcher);
}

/** A request with most kinds of field in it. */
export function pluginRequest(): Uint8Array {
  const { proto } = file_google_protobuf_descriptor;
  return toBinary(
    CodeGeneratorRequestSchema,
    create(CodeGeneratorRequestSchema, { protoFile: [proto], fileToGenerate: [proto.name] }),
  );
}

export function writeLauncher(outfile: string, entry: string, afterwards = ""): void {
  const contents = `#!/usr/bin/env node
    import { bytecodePath, launch } from "@schemaport/runtime";
    const scripts = launch(__dirname + "/../programs/${entry}.cjs", require);
    ${afterwards}`;
  buildSync({ stdin: { contents, resolveDir: "." }, outfile, bundle: true, platform: "node" });
  chmodSync(outfile, 0o755);
}
