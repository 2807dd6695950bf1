import type { Flags } from "./command.js";

/** The flags that decide the generated schema. Data must be encoded and decoded with those that made it. */
export const MAPPING_FLAGS = {
  root: { value: "NAME", help: "Use only this named schema, or the one at this JSON Pointer." },
  package: { value: "NAME", help: "The Protobuf package and the Avro or Thrift namespace." },
  lossless: { help: "Map so that every valid document comes back equal." },
  enums: {
    value: "enum|string",
    help: "string keeps enums as strings, so that existing JSON parses as ProtoJSON.",
  },
} as const satisfies Flags;
