import { Catalogue, quote } from "@schemaport/core";

export const catalogue = new Catalogue({
  "invalid-encoding": {
    severity: "error",
    message: ({ encoding }: { encoding: string }) =>
      `These bytes are not valid ${encoding}. The file may be binary or in a legacy code page: save it as UTF-8.`,
    explanation:
      "Text is read as UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. A legacy code page cannot be told from the bytes, and a guess would change names and values silently.",
  },
  "invalid-json": {
    severity: "error",
    message: ({ problem }: { problem: string }) => `Invalid JSON: ${problem}.`,
    explanation:
      "The text is not JSON. Comments and trailing commas are allowed; everything else follows RFC 8259.",
  },
  "invalid-yaml": {
    severity: "error",
    message: ({ problem }: { problem: string }) => `Invalid YAML: ${problem}.`,
    explanation:
      "The text is not YAML 1.2, or holds something that JSON cannot: a key that is a list or a map, an alias inside its own anchor, .inf or .nan.",
  },
  "empty-document": {
    severity: "error",
    message: () => "The file is empty. Check that it was written in full.",
    explanation: "The file holds nothing but white space and comments.",
  },
  "duplicate-key": {
    severity: "warning",
    message: ({ key }: { key: string }) =>
      `The key ${quote(key)} appears twice in this object, and only the last counts. Remove one.`,
    explanation:
      "Parsers disagree on which of two equal keys wins, so the document means different things to each.",
  },
});
