import { parentPort, workerData } from "node:worker_threads";
import { Checker } from "@schemaport/validate";
import { limitPatternTime } from "../pattern-timeout.js";
import type { Clean } from "./pool.js";
import { type Range, recordsIn } from "./ranges.js";

limitPatternTime();
const checker = new Checker(workerData.bundle, workerData.assertsFormats);

/** A range with any fault is left to the main thread, so that reports never depend on the number of jobs. */
async function vouchFor(range: Range): Promise<Clean | undefined> {
  const cursor = { line: 0 };
  let documents = 0;
  for await (const records of recordsIn(range, cursor)) {
    for (const { faults, value } of records) if (faults.length > 0 || checker.check(value)) return undefined;
    documents += records.length;
  }
  return { documents, lines: cursor.line };
}

parentPort?.on("message", async (range: Range) =>
  parentPort?.postMessage(await vouchFor(range).catch(() => undefined)),
);
