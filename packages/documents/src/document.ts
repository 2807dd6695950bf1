import { getMember, type Json, type Position, splitPointer } from "@schemaport/core";
import type { LineIndex } from "./lines.js";

/** Where a member's key and its value start in the text. They are the same for an array's item. */
export type MemberOffsets = readonly [key: number, value: number];

/** For each array and object, the offsets of its members. */
export type Offsets = Map<object, Map<string, MemberOffsets>>;

/** A JSON value that knows where its parts stood. */
export class Document {
  constructor(
    readonly file: string,
    readonly value: Json,
    private readonly start: number,
    private readonly offsets: Offsets,
    private readonly lines: LineIndex,
  ) {}

  /** The position of the member at a pointer, or of its nearest ancestor when it is missing. */
  locate(pointer: string, part: "key" | "value" = "key"): Position {
    let offset = this.start;
    let value: Json | undefined = this.value;
    for (const segment of splitPointer(pointer)) {
      const member = typeof value === "object" && value ? this.offsets.get(value)?.get(segment) : undefined;
      if (!member) break;
      offset = member[part === "key" ? 0 : 1];
      value = getMember(value, segment);
    }
    return this.lines.position(offset, pointer);
  }

  /** An object's keys as written. JavaScript itself moves keys that look like integers to the front. */
  keysOf(object: object): string[] {
    return [...(this.offsets.get(object)?.keys() ?? Object.keys(object))];
  }
}
