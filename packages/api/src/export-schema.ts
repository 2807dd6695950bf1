import { compactJson } from "@schemaport/core";
import { rewriteSchema } from "@schemaport/dialects";
import { dialects } from "@schemaport/dialects/descriptions";
import type { Place } from "@schemaport/jsonschema/resolved";
import { DIALECT_NAMES } from "./names.js";
import { oneOf } from "./options.js";

/** What `~standard.jsonSchema` gives. Where the target lacks a keyword, the schema is wider than the validator. */
export function exportSchema(root: Place, target: string): Record<string, unknown> {
  const dialect = dialects[oneOf("target", target, DIALECT_NAMES)];
  return JSON.parse(compactJson(rewriteSchema(root.file, root, dialect, () => undefined)));
}
