import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export interface Outcome {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

const TIMEOUT_MILLISECONDS = 300_000;

const PLATFORM = { linux: "linux", darwin: "osx" }[process.platform as string];

export const TOOLS = {
  schemaport: resolve("dist/bin/schemaport.js"),
  buf: resolve("node_modules/.bin/buf"),
  // The package's own launcher would start Node for every file.
  protoc: resolve(
    `node_modules/protoc/bin/protoc-${PLATFORM}-${process.arch === "arm64" ? "aarch_64" : "x86_64"}`,
  ),
  protocInclude: resolve("node_modules/protoc/include"),
  // Debian's packages install for Debian's own interpreter.
  python: "/usr/bin/python3",
} as const;

/** A tool that is missing is an error, never a skipped check. */
export function run(command: string, args: readonly string[], cwd?: string): Promise<Outcome> {
  return new Promise((settle, reject) => {
    const child = execFile(
      command,
      args,
      { cwd, maxBuffer: 2 ** 30, timeout: TIMEOUT_MILLISECONDS },
      (error, stdout, stderr) => {
        if (typeof error?.code === "string")
          reject(new Error(`Cannot run ${command} (${error.code}). .ci/run installs it.`));
        else settle({ status: error ? (error.code ?? 1) : 0, stdout, stderr });
      },
    );
    child.stdin?.end();
  });
}

/** What a compiler objects to. A warning counts. */
export function complaintOf({ status, stdout, stderr }: Outcome): string | undefined {
  return `${stdout}${stderr}`.trim() || (status === 0 ? undefined : `exit ${status}`);
}

export async function inParallel<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
  return results;
}

/** A folder that goes when the process ends, unless KEEP is set. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "schemaport-"));
  process.on("exit", () =>
    process.env.KEEP ? console.log(`Kept ${folder}`) : rmSync(folder, { recursive: true, force: true }),
  );
  return folder;
}

export function writeInto(folder: string, path: string, content: string | Uint8Array): string {
  const file = join(folder, path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
  return file;
}
