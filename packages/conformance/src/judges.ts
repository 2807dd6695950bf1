import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import avsc from "avsc";
import { complaintOf, inParallel, run, scratchFolder, TOOLS, writeInto } from "./processes.js";

/** A generated file, under the folder that its imports start from. */
export interface Generated {
  readonly folder: string;
  readonly path: string;
}

/** Gives, for each file, what the judge objects to. */
export type Judge = (files: readonly Generated[]) => Promise<(string | undefined)[]>;

export const JUDGES: Readonly<Record<string, { readonly extension: string; readonly judge: Judge }>> = {
  avsc: { extension: ".avsc", judge: async (files) => files.map(judgeByAvsc) },
  "Apache Avro (Python)": { extension: ".avsc", judge: judgeByPythonAvro },
  protoc: {
    extension: ".proto",
    judge: (files) =>
      inParallel(files, async ({ folder, path }) =>
        complaintOf(
          await run(TOOLS.protoc, ["-I.", `-I${TOOLS.protocInclude}`, "-o/dev/null", path], folder),
        ),
      ),
  },
  thrift: { extension: ".thrift", judge: judgeByThrift },
};

function judgeByAvsc({ folder, path }: Generated): string | undefined {
  try {
    for (const wrapUnions of ["auto", true] as const) {
      avsc.Type.forSchema(JSON.parse(readFileSync(join(folder, path), "utf8")), {
        noAnonymousTypes: true,
        wrapUnions,
      });
    }
    return undefined;
  } catch (error) {
    return String(error);
  }
}

/** Runs a script that takes a JSON list of jobs and prints a JSON list of results. */
export async function runPython<Result>(script: string, jobs: readonly unknown[]): Promise<Result[]> {
  const list = writeInto(scratchFolder(), "jobs.json", JSON.stringify(jobs));
  const { status, stdout, stderr } = await run(TOOLS.python, [
    "-B",
    resolve("packages/conformance/python", script),
    list,
  ]);
  if (status !== 0) throw new Error(`${script} failed:\n${stderr}`);
  return JSON.parse(stdout);
}

async function judgeByPythonAvro(files: readonly Generated[]): Promise<(string | undefined)[]> {
  const complaints = await runPython<string | null>(
    "parse_avro.py",
    files.map(({ folder, path }) => join(folder, path)),
  );
  return complaints.map((complaint) => complaint ?? undefined);
}

function judgeByThrift(files: readonly Generated[]): Promise<(string | undefined)[]> {
  const out = scratchFolder();
  return inParallel(files, async ({ folder, path }) =>
    complaintOf(await run("thrift", ["-strict", "--gen", "py", "--gen", "json", "-out", out, path], folder)),
  );
}

/** Lints each folder as a module of its own. */
export function judgeByBufLint(folders: readonly string[]): Promise<(string | undefined)[]> {
  const config = JSON.stringify({ version: "v2", lint: { use: ["STANDARD"] } });
  return inParallel(folders, async (folder) =>
    complaintOf(await run(TOOLS.buf, ["lint", "--config", config], folder)),
  );
}
