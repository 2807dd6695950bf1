import type { Json, Report, TargetLock } from "@schemaport/core";
import type { WriteOptions } from "@schemaport/lowering";
import type { ByteReader } from "./byte-reader.js";
import { ByteWriter } from "./byte-writer.js";
import type { Satisfies } from "./choices.js";
import type { Packed } from "./packed.js";

export type WireOptions = Omit<WriteOptions, "single">;

/** One schema's binary format. */
export interface Wire {
  readonly lock?: TargetLock;
  /** Lays valid documents out for `write`, and throws a Misfit for one that has no room. */
  createPacker(satisfies: Satisfies): (value: Json) => Packed;
  /** The generated schema, with which others read the bytes. */
  schemaText(): string;
  write(packed: Packed, writer: ByteWriter): void;
  read(reader: ByteReader): Json;
  openFile(options: FileOptions): FileWriter;
  readFile(chunks: AsyncIterable<Uint8Array>, file: string, report: Report): AsyncIterable<Json[]>;
}

export interface FileOptions {
  readonly codec?: string | undefined;
}

export interface FileWriter {
  add(packed: Packed): void;
  /** The bytes that are ready. With `isLast`, all that remain. */
  drain(isLast: boolean): Promise<Uint8Array[]>;
}

/** For formats whose files are nothing but their values, back to back. */
export function plainFileWriter(write: Wire["write"]): FileWriter {
  const writer = new ByteWriter();
  return {
    add: (packed) => write(packed, writer),
    drain: async () => (writer.length > 0 ? [writer.take()] : []),
  };
}
