import { Catalogue } from "@schemaport/core";

const CAUSES = {
  recursion: "A table cannot hold itself",
  size: "A table has at most 15 levels and 10,000 columns",
  free: "The schema gives this value no fields or type",
};

export type Cause = keyof typeof CAUSES;

export const catalogue = new Catalogue({
  "json-column": {
    severity: "info",
    message: ({ cause }: { cause: Cause }) =>
      `${CAUSES[cause]}, so this is a JSON column. Query it with your engine's JSON functions.`,
    explanation:
      "No data is lost, but the value has no typed columns. Parquet and BigQuery share one layout, so both keep to BigQuery's limits. The deepest levels give way first.",
  },
  "too-many-columns": {
    severity: "warning",
    message: ({ count }: { count: number }) =>
      `This has ${count} columns at its top level, and BigQuery takes 10,000. Split it.`,
    explanation: "Nested values can become JSON columns, but the table's own columns cannot.",
  },
  "null-items": {
    severity: "warning",
    message: () =>
      "A BigQuery array cannot hold null. Rule null out for the items, or wrap them in an object.",
    explanation: "The Parquet file holds such items, but BigQuery refuses or drops them.",
  },
  "roots-in-one-table": {
    severity: "info",
    message: () =>
      "This declares several types, and each is a column here. For a table per type, use --root or -o.",
    explanation: "Standard output takes one document, and so one table.",
  },
});
