import type { Shape } from "@schemaport/lowering";

/** The type codes of the compact protocol. A boolean field has its value in its code. */
export const [STOP, TRUE, FALSE, BYTE, I16, I32, I64, DOUBLE, BINARY, LIST, SET, MAP, STRUCT, UUID] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13,
];

/** The size that a list's first byte gives when the real one follows. */
export const LONG_LIST = 15;

export function typeCodeOf(shape: Shape): number {
  switch (shape.kind) {
    case "scalar": {
      const { scalar } = shape;
      if (scalar.name === "integer") return scalar.bits === 32 ? I32 : I64;
      return { boolean: TRUE, float: DOUBLE, string: BINARY, bytes: BINARY }[scalar.name];
    }
    case "json":
      return BINARY;
    case "list":
      return LIST;
    case "map":
      return MAP;
    case "named":
      return shape.declaration.form === "enum" ? I32 : STRUCT;
    default:
      return TRUE;
  }
}
