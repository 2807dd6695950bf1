import { Catalogue } from "./diagnostics.js";
import type { LIMITS } from "./limits.js";
import { LOCK_VERSION } from "./lock/lock.js";

const EXCEEDED: Readonly<Record<keyof typeof LIMITS, string>> = {
  "document-size": "This is larger than the document-size limit of 64 MB. Split it into smaller files.",
  "nesting-depth": "This is past the nesting-depth limit of 256 levels. Flatten it.",
  "alias-expansion":
    "YAML aliases add more values than the alias-expansion limit of 1,000,000. Use fewer nested aliases, or $ref.",
};

export const catalogue = new Catalogue({
  "limit-exceeded": {
    severity: "error",
    message: ({ limit }: { limit: keyof typeof LIMITS }) => EXCEEDED[limit],
    explanation:
      "A schema or one document may be 64 MB large and 256 levels deep, and YAML aliases may add 1,000,000 values to it. Input beyond a limit is refused at once, so that it cannot exhaust memory or time.",
  },
  "invalid-option": {
    severity: "error",
    message: ({ problem }: { problem: string }) => problem,
    explanation: "A flag or an option is unknown, is missing or has a value that it cannot take. See --help.",
  },
  "unknown-root": {
    severity: "error",
    message: ({ problem }: { problem: string }) => problem,
    explanation:
      "--root takes the name of a type. In JSON Schema that is the key of a schema under $defs, definitions or components/schemas, or a JSON Pointer such as '#/properties/address'.",
  },
  "pattern-too-slow": {
    severity: "error",
    message: ({ pattern }: { pattern: string }) =>
      `The pattern ${pattern} takes more than 2 s on a value here. Rewrite it without nested repetition.`,
    explanation:
      "Most patterns are matched in linear time. Lookaround, backreferences, Unicode classes, word boundaries and text past U+FFFF need a matcher that can backtrack without end.",
  },
  "schema-not-exportable": {
    severity: "error",
    message: ({ problem }: { problem: string }) => problem,
    explanation:
      "A schema from Zod, ArkType or Valibot is read through the JSON Schema that it exports. Dates, bigints, functions and the results of transforms have none.",
  },
  "lock-invalid": {
    severity: "error",
    message: ({ expectation }: { expectation: string }) =>
      `The lock is damaged: expected ${expectation} here. Restore it from version control.`,
    explanation:
      "The lock holds the numbers and names that stored data relies on, so a damaged one is never replaced. When two branches gave one number to different fields, keep the released field, delete the other's line and convert again. Deleting the lock renumbers everything.",
  },
  "lock-too-new": {
    severity: "error",
    message: ({ version }: { version: number }) =>
      `The lock has format version ${version}, and this schemaport reads up to ${LOCK_VERSION}. Upgrade schemaport.`,
    explanation: "A later release wrote this lock. Reading it by guesswork could hand out a number twice.",
  },
});
