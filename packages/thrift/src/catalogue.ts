import { Catalogue } from "@schemaport/core";

export const catalogue = new Catalogue({
  "unsigned-as-signed": {
    severity: "info",
    message: () =>
      "Thrift has no unsigned integers, so values from 2^63 up read as negative. Read this field as unsigned.",
    explanation:
      "An unsigned 64-bit integer travels as the i64 with the same bits, and the field is annotated as unsigned.",
  },
});
