import { compactJson, type Json } from "@schemaport/core";
import { METASCHEMA_URIS } from "@schemaport/jsonschema/resolved";
import type { LoadedChecker } from "./load.js";

/** A copy of the schema in its own draft, or bundled as draft 2020-12. */
export function exportSchema(
  { checker: { bundle }, schemas, root }: LoadedChecker,
  target: string,
): Record<string, unknown> {
  const copy = (schema: unknown): Record<string, unknown> =>
    typeof schema === "boolean" ? (schema ? {} : { not: {} }) : JSON.parse(compactJson(schema as Json));
  if (target === root.dialect && root.pointer === "" && schemas.registry.files.length === 1)
    return copy(root.value);
  if (target !== "draft-2020-12")
    throw new Error(`This ${root.dialect} schema cannot be given as ${target}. Ask for draft-2020-12.`);
  const $defs = Object.fromEntries(
    [...bundle.targets].map(([reference, schema]) => [reference.replace("#/$defs/", ""), copy(schema)]),
  );
  return {
    $schema: METASCHEMA_URIS[target],
    ...copy(bundle.root),
    ...(bundle.targets.size > 0 && { $defs }),
  };
}
