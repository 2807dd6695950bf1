import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Checker } from "@schemaport/validate";
import type { Range } from "./ranges.js";

/** A range in which every document is valid. */
export interface Clean {
  readonly documents: number;
  readonly lines: number;
}

/** Gives each range in order, with a worker's word for it if it is clean. */
export async function* screen(
  ranges: readonly Range[],
  checker: Checker,
  jobs: number,
): AsyncGenerator<[Range, Clean | undefined]> {
  const workerData = checker.portable();
  const count = Math.min(jobs, ranges.length);
  const workers = Array.from(
    { length: count },
    () => new Worker(new URL("../chunks/validate-worker.js", import.meta.url), { workerData }),
  );
  const answers = ranges.map(() => {
    let settle: (clean: Clean | undefined) => void = () => undefined;
    const promise = new Promise<Clean | undefined>((resolve) => {
      settle = resolve;
    });
    return { promise, settle };
  });
  const queue = ranges.entries();
  for (const worker of workers) {
    void (async () => {
      let isAlive = true;
      for (const [index, range] of queue) {
        worker.postMessage(range);
        const reply: [Clean?] | undefined = isAlive
          ? await once(worker, "message").then(
              ([clean]): [Clean?] => [clean],
              () => undefined,
            )
          : undefined;
        isAlive = reply !== undefined;
        answers[index]?.settle(reply?.[0]);
      }
    })();
  }
  try {
    for (const [index, range] of ranges.entries()) yield [range, await answers[index]?.promise];
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
