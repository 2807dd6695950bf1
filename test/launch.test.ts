import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { bytecodePath, compileChunk } from "@schemaport/runtime";
import { expect, test } from "vitest";
import { runBinary, workspace } from "./support/tools.js";

const args = ["convert", resolve("examples/order.schema.json"), "--to", "proto"];

test("this Node takes the bytecode that the build saved", () => {
  const path = "dist/programs/schemaport.cjs";
  expect(compileChunk(path, readFileSync(bytecodePath(path))).cachedDataRejected).toBe(false);
});

test.each([
  ["missing", (path) => rmSync(path)],
  ["from another Node", (path) => writeFileSync(path, readFileSync(path).fill(7, 4, 8))],
])("a command runs the same when its bytecode is %s", (_, spoil) => {
  const { folder } = workspace();
  for (const part of ["bin", "programs"]) cpSync(`dist/${part}`, join(folder, part), { recursive: true });
  for (const name of readdirSync(join(folder, "programs")))
    if (name.endsWith(".bytecode")) spoil(join(folder, "programs", name));
  const { status, stdout } = spawnSync(process.execPath, [join(folder, "bin/schemaport.js"), ...args], {
    encoding: "utf8",
  });
  expect({ status, stdout }).toEqual({ status: 0, stdout: runBinary("schemaport", args).stdout });
});
