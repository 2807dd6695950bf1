import { countOf } from "@schemaport/core";
import { standardError } from "@schemaport/runtime";
import { printable } from "./terminal.js";

const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;

/** One line on standard error that shows how far a long run is. It appears only on a terminal. */
export class Progress {
  #nextDraw = Date.now() + QUIET_MILLISECONDS;
  #isShown = false;
  bytes = 0;

  /** `totalBytes` is unknown for a pipe. */
  constructor(private readonly totalBytes: number | undefined) {}

  update(file: string, documents: number): void {
    if (!standardError.isTerminal || process.env.TERM === "dumb" || Date.now() < this.#nextDraw) return;
    this.#nextDraw = Date.now() + REDRAW_MILLISECONDS;
    const amount = this.totalBytes
      ? `${Math.min(100, Math.floor((100 * this.bytes) / this.totalBytes))}%`
      : `${Math.round(this.bytes / 1e6)} MB`;
    const line = `${amount}  ${countOf(documents, "document")}  ${printable(file)}`;
    standardError.write(`\r\x1b[K${line.slice(0, (standardError.stream.columns || 80) - 1)}`);
    this.#isShown = true;
  }

  clear(): void {
    if (this.#isShown) standardError.write("\r\x1b[K");
    this.#isShown = false;
  }
}
