import {
  entriesOf,
  isJsonArray,
  isJsonObject,
  type Json,
  prettyJson,
  type Report,
  type Source,
} from "@schemaport/core";
import { parseDocument } from "@schemaport/documents";
import { PROVIDER_NAMES } from "./names.js";

/** A provider's schema, as the standard dialect that it is a subset of. Other input passes unchanged. */
export async function fromProvider(
  sources: readonly Source[],
  from: string | undefined,
  report: Report,
): Promise<{ sources: readonly Source[]; from: string | undefined }> {
  if (!PROVIDER_NAMES.some((name) => name === from)) return { sources, from };
  if (from !== "gemini-openapi") return { sources, from: "draft-2020-12" };
  const respelt = sources.map(async (source) => ({
    ...source,
    content: prettyJson(respell((await parseDocument(source, report)).value)),
  }));
  return { sources: await Promise.all(respelt), from: "draft-2020-12" };
}

/** Gemini has upper-case types, quotes its counts and its listed numbers, and lets `nullable` stand beside anything. */
function respell(schema: Json): Json {
  if (!isJsonObject(schema)) return schema;
  const type = typeof schema.type === "string" ? schema.type.toLowerCase() : undefined;
  const respellKeyword = (keyword: string, value: Json): Json => {
    if (keyword === "type") return type ?? value;
    if (keyword === "items") return respell(value);
    if (/^m..(Items|Length|Properties)$/.test(keyword)) return Number(value);
    if (keyword === "anyOf" && isJsonArray(value)) return value.map(respell);
    if (keyword === "enum" && isJsonArray(value) && /^(integer|number)$/.test(type ?? ""))
      return value.map(Number);
    if (keyword !== "properties" || !isJsonObject(value)) return value;
    return Object.fromEntries(entriesOf(value).map(([key, child]) => [key, respell(child)]));
  };
  const { nullable, propertyOrdering, ...others } = schema;
  const plain = Object.fromEntries(
    entriesOf(others).map(([keyword, value]) => [keyword, respellKeyword(keyword, value)]),
  );
  if (nullable !== true) return plain;
  return type && !plain.enum && !plain.anyOf
    ? { ...plain, type: [type, "null"] }
    : { anyOf: [plain, { type: "null" }] };
}
