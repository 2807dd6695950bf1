import { Catalogue } from "@schemaport/core";

export const catalogue = new Catalogue({
  "invalid-thrift": {
    severity: "error",
    message: ({ problem }: { problem: string }) => problem,
    explanation:
      "A .thrift file is malformed, or names a file or a type that cannot be found. Includes are looked up beside the file and under each -I.",
  },
  "throws-dropped": {
    severity: "info",
    message: () => "The exceptions of this function become types, but the call does not list them.",
    explanation: "gRPC and GraphQL report errors outside of a call's signature.",
  },
  "wire-type-changed": {
    severity: "warning",
    message: ({ type }: { type: string }) =>
      `${type} is written otherwise here, so code generated from the source skips this field. Generate that code from the output instead.`,
    explanation:
      "When Thrift is laid out anew, as for encode, --root or --package, i8 and i16 become i32, a set a list, and a uuid or a map's key a string. A field without a positive id gets one.",
  },
  "stream-dropped": {
    severity: "warning",
    message: () => "Thrift has no streams, so this call carries one message each way. Add paging to it.",
    explanation: "A streaming RPC or a subscription becomes an ordinary function.",
  },
  "unsigned-as-signed": {
    severity: "info",
    message: () =>
      "Thrift has no unsigned integers, so values from 2^63 up read as negative. Read this field as unsigned.",
    explanation:
      "An unsigned 64-bit integer travels as the i64 with the same bits, and the field is annotated as unsigned.",
  },
});
