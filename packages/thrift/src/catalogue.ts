import { Catalogue } from "@schemaport/core";

export const catalogue = new Catalogue({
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
