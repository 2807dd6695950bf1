import { fstatSync, readSync, statSync, writeSync } from "node:fs";

/** Node's stream objects take a tenth of a short run to load, so files and pipes do without them where they can. */

const READ_BYTES = 2 ** 16;

function mayBeTerminal(descriptor: number): boolean {
  try {
    const stats = fstatSync(descriptor);
    return stats.isCharacterDevice() && stats.rdev !== statSync("/dev/null", { throwIfNoEntry: false })?.rdev;
  } catch {
    // Node's stream knows what to do with a closed descriptor.
    return true;
  }
}

export class Output {
  /** Gets the errors of writing. */
  onError: (error: NodeJS.ErrnoException) => void = () => undefined;
  #stream: NodeJS.WriteStream | undefined;
  #isTerminal: boolean | undefined;

  constructor(private readonly descriptor: 1 | 2) {}

  /** Once it is in use, all output goes through it, and so stays in order. */
  get stream(): NodeJS.WriteStream {
    this.#stream ??= (this.descriptor === 1 ? process.stdout : process.stderr).on("error", (error) =>
      this.onError(error),
    );
    return this.#stream;
  }

  get isTerminal(): boolean {
    this.#isTerminal ??= mayBeTerminal(this.descriptor) && this.stream.isTTY === true;
    return this.#isTerminal;
  }

  write(data: string | Uint8Array): void {
    let rest = typeof data === "string" ? Buffer.from(data) : data;
    try {
      while (!this.isTerminal && !this.#stream && rest.length > 0)
        rest = rest.subarray(writeSync(this.descriptor, rest));
    } catch {
      // The stream waits for a full pipe, and reports any other error.
    }
    if (rest.length > 0) this.stream.write(rest);
  }
}

export const standardOutput = new Output(1);
export const standardError = new Output(2);

export function inputIsTerminal(): boolean {
  return mayBeTerminal(0) && process.stdin.isTTY === true;
}

export async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  try {
    const buffer = Buffer.allocUnsafe(READ_BYTES);
    for (let size = readSync(0, buffer); size > 0; size = readSync(0, buffer))
      chunks.push(Buffer.from(buffer.subarray(0, size)));
  } catch {
    // The stream waits for an empty pipe, and reports any other error.
    for await (const chunk of process.stdin) chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
