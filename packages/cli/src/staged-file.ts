import {
  chmodSync,
  closeSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { wholeFile } from "@schemaport/core";
import { catalogue, describeSystemError } from "./catalogue.js";
import { statOf } from "./find-inputs.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

let serial = 0;

/** A file that is written bit by bit under a temporary name, and takes its place only when it is whole. */
export class StagedFile {
  readonly #descriptor: number;
  readonly #destination: string;
  /** A device or a pipe, such as /dev/stdout, is written to directly. */
  readonly #temporary: string | undefined;
  readonly #createdFolder: string | undefined;
  #isOpen = true;

  constructor(private readonly path: string) {
    const existing = statOf(path);
    this.#destination = existing?.isFile() ? realpathSync(path) : path;
    this.#temporary =
      existing && !existing.isFile()
        ? undefined
        : join(dirname(this.#destination), `.schemaport-${process.pid}-s${serial++}.tmp`);
    this.#createdFolder = this.#attempt(() => mkdirSync(dirname(this.#destination), { recursive: true }));
    this.#descriptor = this.#attempt(() => openSync(this.#temporary ?? path, "w"));
    if (existing && this.#temporary) chmodSync(this.#temporary, existing.mode);
    for (const signal of SIGNALS) process.once(signal, this.#interrupt);
  }

  write(data: Uint8Array | string): void {
    this.#attempt(() => writeFileSync(this.#descriptor, data));
  }

  commit(): void {
    this.#close();
    const temporary = this.#temporary;
    if (temporary) this.#attempt(() => renameSync(temporary, this.#destination));
  }

  /** Does nothing after `commit`. */
  discard(): void {
    const wasOpen = this.#isOpen;
    this.#close();
    if (this.#temporary) rmSync(this.#temporary, { force: true });
    if (wasOpen && this.#createdFolder) rmSync(this.#createdFolder, { recursive: true, force: true });
  }

  readonly #interrupt = (signal: NodeJS.Signals): void => {
    this.discard();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };

  #close(): void {
    if (this.#isOpen) closeSync(this.#descriptor);
    this.#isOpen = false;
    for (const signal of SIGNALS) process.off(signal, this.#interrupt);
  }

  #attempt<T>(step: () => T): T {
    try {
      return step();
    } catch (error) {
      throw catalogue.error("cannot-write", wholeFile(this.path), { cause: describeSystemError(error) });
    }
  }
}
