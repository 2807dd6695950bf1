import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const CLI = "dist/bin/schemaport.js";
export const PEERS = "packages/bench/peers";

const folder = mkdtempSync(join(tmpdir(), "schemaport-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

export function scratch(name: string, content?: unknown): string {
  if (content !== undefined)
    writeFileSync(join(folder, name), content instanceof Uint8Array ? content : JSON.stringify(content));
  return join(folder, name);
}

export const script = (name: string): string => `packages/bench/scripts/${name}`;
export const peer = (name: string): string => `${PEERS}/node_modules/.bin/${name}`;
