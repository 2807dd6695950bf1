import { LIMITS, narrowInteger } from "@schemaport/core";

const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Wrappers and Protobuf's own JSON types put up to this many wire levels around each JSON level. */
const DEEPEST = LIMITS["nesting-depth"] * 4;

/** Bytes that make no sense, at an offset in the reader's buffer. */
export class Corrupt extends Error {
  constructor(
    readonly offset: number,
    problem: string,
  ) {
    super(problem);
  }
}

/** The buffer ended inside a value. In a stream, more may yet come. */
export class CutShort {
  constructor(readonly needed: number) {}
}

export class ByteReader {
  readonly #view: DataView;
  #depth = 0;
  offset = 0;
  /** Where the innermost part with a known length ends. */
  end: number;

  constructor(readonly bytes: Uint8Array) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.end = bytes.length;
  }

  fail(problem: string): never {
    throw new Corrupt(this.offset, problem);
  }

  byte(): number {
    return this.bytes[this.skip(1)] as number;
  }

  /** Moves on, and gives the offset from before. */
  skip(count: number): number {
    const start = this.offset;
    if (count < 0) this.fail("a length is negative.");
    if (start + count > this.end) throw new CutShort(start + count);
    this.offset += count;
    return start;
  }

  raw(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.offset);
  }

  /** An unsigned integer: a number, or a bigint past 2^53. */
  varint(): number | bigint {
    let value = 0;
    for (let factor = 1; factor < 2 ** 49; factor *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * factor;
      if (byte < 0x80) return value;
    }
    let wide = BigInt(value);
    for (let shift = 49n; shift < 70n; shift += 7n) {
      const byte = this.byte();
      wide |= BigInt(byte & 0x7f) << shift;
      if (byte < 0x80 && wide < 2n ** 64n) return narrowInteger(wide);
    }
    return this.fail("an integer is longer than 64 bits.");
  }

  zigzag(): number | bigint {
    const value = this.varint();
    if (typeof value === "number") return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
    return narrowInteger((value >> 1n) ^ -(value & 1n));
  }

  double(): number {
    return this.#view.getFloat64(this.skip(8), true);
  }

  float(): number {
    return this.#view.getFloat32(this.skip(4), true);
  }

  text(length: number): string {
    const bytes = this.raw(length);
    try {
      return decoder.decode(bytes);
    } catch {
      throw new Corrupt(this.offset - length, "a string is not valid UTF-8.");
    }
  }

  enter(): void {
    if (++this.#depth > DEEPEST) this.fail("values are nested past the nesting-depth limit.");
  }

  leave(): void {
    this.#depth--;
  }
}
