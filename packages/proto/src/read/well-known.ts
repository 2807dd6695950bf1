import type { Constraint, Position, Scalar, Type } from "@schemaport/core";

/** The types of google.protobuf that have a JSON form of their own. Wrappers are left to the caller. */
export function wellKnownType(typeName: string, position: Position): Type | undefined {
  const use = { nullable: false, constraints: [], position };
  const any: Type = { kind: "any", ...use };
  const text = (scalar: Scalar, pattern?: string): Type => {
    const constraints: Constraint[] =
      pattern === undefined ? [] : [{ keyword: "pattern", value: pattern, position }];
    return { kind: "scalar", scalar, ...use, constraints };
  };
  switch (typeName) {
    case "google.protobuf.Timestamp":
      return text({ name: "string", logical: "date-time" });
    case "google.protobuf.Duration":
      return text({ name: "string" }, "^-?[0-9]+(\\.[0-9]{1,9})?s$");
    case "google.protobuf.FieldMask":
      return text({ name: "string" });
    case "google.protobuf.Value":
      return any;
    case "google.protobuf.ListValue":
      return { kind: "list", items: any, ...use };
    case "google.protobuf.Struct":
    case "google.protobuf.Any":
      return { kind: "map", values: any, open: false, ...use };
    case "google.protobuf.NullValue":
      return { kind: "null", ...use, nullable: true };
    default:
      return undefined;
  }
}
