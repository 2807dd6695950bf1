import { closeSync, openSync, readSync } from "node:fs";
import type { Chunks } from "@schemaport/documents";

const CHUNK_BYTES = 2 ** 16;

/** A regular file's bytes, from `start` up to but without `end`. It costs less than Node's stream, to load and to run. */
export async function* fileChunks(path: string, start = 0, end = Number.POSITIVE_INFINITY): Chunks {
  const file = openSync(path, "r");
  try {
    for (let offset = start; offset < end; ) {
      const chunk = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, end - offset));
      const size = readSync(file, chunk, 0, chunk.length, offset);
      if (size === 0) return;
      offset += size;
      yield chunk.subarray(0, size);
      // Signals are heard only between turns of the event loop.
      await new Promise(setImmediate);
    }
  } finally {
    closeSync(file);
  }
}
