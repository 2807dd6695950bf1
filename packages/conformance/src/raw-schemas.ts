import { getMember, splitPointer } from "@schemaport/core";

/** The measures walk raw JSON, so that they share no code with the reader. */
// biome-ignore lint/suspicious/noExplicitAny: it is arbitrary JSON.
export type Raw = any;

/** A schema and those that apply to the same value. */
export function partsOf(schema: Raw, root: Raw): Raw[] {
  const parts = new Set([schema].filter(isSchemaObject));
  for (const part of parts) {
    const target = part.$ref?.startsWith?.("#")
      ? splitPointer(decodeURIComponent(part.$ref.slice(1))).reduce<Raw>(getMember, root)
      : undefined;
    const dependents = Object.values({ ...part.dependencies, ...part.dependentSchemas });
    for (const inner of [
      target,
      part.allOf,
      part.anyOf,
      part.oneOf,
      part.then,
      part.else,
      ...dependents,
    ].flat()) {
      if (isSchemaObject(inner)) parts.add(inner);
    }
  }
  return [...parts];
}

export function hasType(schema: Raw, root: Raw): boolean {
  return partsOf(schema, root).some((part) =>
    ["type", "enum", "const", "properties", "items"].some((keyword) => keyword in part),
  );
}

function isSchemaObject(value: Raw): boolean {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
