import { ScalarType } from "@bufbuild/protobuf";
import type { Scalar } from "@schemaport/core";

const integer = (bits: 32 | 64, signed: boolean): Scalar => ({ name: "integer", bits, signed });

export const SCALARS: Readonly<Record<ScalarType, Scalar>> = {
  [ScalarType.DOUBLE]: { name: "float", bits: 64 },
  [ScalarType.FLOAT]: { name: "float", bits: 32 },
  [ScalarType.INT64]: integer(64, true),
  [ScalarType.SINT64]: integer(64, true),
  [ScalarType.SFIXED64]: integer(64, true),
  [ScalarType.UINT64]: integer(64, false),
  [ScalarType.FIXED64]: integer(64, false),
  [ScalarType.INT32]: integer(32, true),
  [ScalarType.SINT32]: integer(32, true),
  [ScalarType.SFIXED32]: integer(32, true),
  [ScalarType.UINT32]: integer(32, false),
  [ScalarType.FIXED32]: integer(32, false),
  [ScalarType.BOOL]: { name: "boolean" },
  [ScalarType.STRING]: { name: "string" },
  [ScalarType.BYTES]: { name: "bytes" },
};
