import { Catalogue } from "@schemaport/core";

export const catalogue = new Catalogue({
  "invalid-avro-schema": {
    severity: "error",
    message: ({ problem }: { problem: string }) => problem,
    explanation: "The schema breaks the Avro specification, or names a type that no input defines.",
  },
  "logical-type-as-text": {
    severity: "warning",
    message: ({ logicalType }: { logicalType: string }) =>
      `The logical type ${logicalType} becomes a string, which holds its value exactly.`,
    explanation:
      "Decimals, times of day, local timestamps and durations have no type of their own in the other formats, and travel as the text that decode prints.",
  },
});
