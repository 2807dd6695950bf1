import type { Json } from "@schemaport/core";
import { parseExactly } from "@schemaport/documents";
import type { ByteReader } from "./byte-reader.js";

export function readJsonText(reader: ByteReader, length: number): Json {
  const value = parseExactly(reader.text(length));
  return value === undefined ? reader.fail("a field that holds JSON text is not JSON.") : value;
}
