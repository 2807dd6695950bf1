import {
  compactJson,
  coreCatalogue,
  type Json,
  LIMITS,
  prettyJson,
  setMember,
  wholeFile,
} from "@schemaport/core";

/** A caller's in-memory schema as JSON text, so that it takes the same path as a file. */
export function serialise(value: unknown, file: string): string {
  const ancestors = new Set<object>();
  const refuse = (problem: string): never => {
    throw coreCatalogue.error("invalid-option", wholeFile(file), { problem });
  };
  const toJson = (item: unknown): Json | undefined => {
    if (typeof item === "function" || typeof item === "symbol") return undefined;
    if (typeof item === "number" && !Number.isFinite(item))
      refuse(`JSON has no number ${item}. Leave the keyword out.`);
    if (typeof item !== "object" || item === null) return item as Json | undefined;
    if (item instanceof Date) return item.toJSON();
    if (ancestors.has(item)) refuse("The schema object holds itself. Use $ref for recursion.");
    if (ancestors.size >= LIMITS["nesting-depth"]) {
      throw coreCatalogue.error("limit-exceeded", wholeFile(file), { limit: "nesting-depth" });
    }
    ancestors.add(item);
    const members: Record<string, Json | undefined> = {};
    const items = Array.isArray(item) ? item.map((child) => toJson(child) ?? null) : undefined;
    if (!items) for (const [key, child] of Object.entries(item)) setMember(members, key, toJson(child));
    ancestors.delete(item);
    return items ?? members;
  };
  return prettyJson(toJson(value) ?? null);
}

/** One line of JSON, by the platform's own printer unless the value holds a bigint. */
export function jsonText(value: Json): string {
  try {
    return JSON.stringify(value);
  } catch {
    return compactJson(value);
  }
}
