import { Catalogue, listWords, quote } from "@schemaport/core";

export const catalogue = new Catalogue({
  "invalid-schema": {
    severity: "error",
    message: ({ problem }: { problem: string }) => problem,
    explanation:
      "A keyword has a value that its draft does not allow, such as a misspelt type. Going on would mean guessing what the schema says.",
  },
  "unknown-dialect": {
    severity: "error",
    message: ({ name, known }: { name: string; known: readonly string[] }) =>
      `${quote(name, 200)} is no dialect that schemaport reads. Correct it, or override it with --from ${listWords(known, "or")}.`,
    explanation:
      "Drafts 4, 6, 7, 2019-09 and 2020-12 are detected from $schema; Swagger 2.0 and OpenAPI 3.0 and 3.1 from their version field. A custom metaschema is followed when it is on disk or mapped with --ref-map.",
  },
  "unresolved-reference": {
    severity: "error",
    message: ({ reference, cause }: { reference: string; cause: string }) =>
      `The reference ${quote(reference, 200)} leads nowhere: ${cause}`,
    explanation:
      "A reference is looked up among the $id of all inputs, then as a file beside the one that holds it. A URL is served from disk with --ref-map PREFIX=DIR, or fetched under --allow-remote.",
  },
  "circular-reference": {
    severity: "error",
    message: ({ chain }: { chain: readonly string[] }) =>
      `These references only lead to each other: ${chain.join(" → ")}. Give one of them a schema of its own.`,
    explanation:
      "A type may hold itself through a property or an item. A circle of references with nothing else in it describes no value, and sends a validator into an endless loop.",
  },
  "unused-schema-broken": {
    severity: "info",
    message: ({ problem }: { problem: string }) =>
      `No converted type uses this part, which is broken. ${problem}`,
    explanation: "A definition that the root never reaches has a fault. The output is complete without it.",
  },
  "keyword-ignored": {
    severity: "warning",
    message: ({ keywords, reason }: { keywords: readonly string[]; reason: string }) =>
      `${listWords(keywords, "and")} ${reason}`,
    explanation:
      "Up to draft 7, keywords beside $ref have no effect, nor do keywords of later drafts. Validation passes over them, as the drafts say. In convert, properties declared there still become optional fields, but the rules do not narrow the type.",
  },
  "rule-dropped": {
    severity: "warning",
    message: ({ keywords }: { keywords: readonly string[] }) =>
      `No type can express ${listWords(keywords, "or")}, so the type admits more than the schema. Validate documents to enforce it.`,
    explanation:
      "Keywords such as not, contains and dependentRequired are logic, not shape. Every valid document still fits the generated type, as do some invalid ones.",
  },
  "condition-widened": {
    severity: "warning",
    message: ({ keyword }: { keyword: string }) =>
      `The condition in ${keyword} is not kept; the properties that it introduces are optional fields. Validate documents to enforce it.`,
    explanation:
      "Types have no conditions, so the properties of every outcome of if/then/else and of dependencies are collected in one record. To get a type per variant, write a oneOf with a const property as its tag.",
  },
  "branches-merged": {
    severity: "warning",
    message: ({ keyword }: { keyword: string }) =>
      `Branches of this ${keyword} are merged into one type, which admits more than they do. Validate documents to enforce the choice.`,
    explanation:
      "Branches become one type when they are of the same JSON type and no union would tell them apart: strings with different patterns, arrays with different items, objects that differ only in what they require, or open objects of which several may hold at once. Objects with a const property as their tag stay apart.",
  },
  "budget-exceeded": {
    severity: "warning",
    message: () =>
      "The combinations of allOf, oneOf and anyOf here are too many to give each a type, so a wider type stands for them. Simplify the schema to get them apart.",
    explanation:
      "Choices that apply together multiply. Past the budget they are merged into one record with optional fields, and in the extreme the value travels as JSON.",
  },
  "type-assumed": {
    severity: "warning",
    message: ({ type }: { type: string }) =>
      `The schema accepts more than ${type} here, but only that is typed. State the type, or use --lossless to carry the rest.`,
    explanation:
      'A schema with "properties" but no "type" also accepts strings and numbers, which its author rarely means. The default mapping takes the type that the keywords suggest, and other values do not fit it. --lossless adds a place for them.',
  },
  "never-valid": {
    severity: "info",
    message: () => "No value satisfies this schema. Check its allOf, type and enum for a contradiction.",
    explanation:
      "allOf cannot override: all its parts must hold. A property whose declarations contradict each other gets the type of the last, and no valid document will fill it. Anywhere else, such a schema becomes JSON.",
  },
});
