import type { Codec } from "@schemaport/api";
import type { Json } from "@schemaport/core";
import avsc from "avsc";
import { hasType, partsOf, type Raw } from "./raw-schemas.js";

/**
 * Counts the properties in some documents that their schema declares with a type, and how many of them avsc finds
 * in fields of their own. Whatever travels inside JSON text or a map of undeclared properties is not among those.
 */
export function countTypedValues(
  schema: Raw,
  codec: Codec<Json>,
  documents: readonly Json[],
  counts: { typed: number; declared: number },
): void {
  const avro = JSON.parse(codec.schema);
  const records = new Map<string, Raw>();
  JSON.stringify(avro, (_, value) => {
    if (value?.type === "record" && Array.isArray(value.fields)) records.set(value.name, value);
    return value;
  });
  const long = avsc.types.LongType.__with({
    fromBuffer: () => 0,
    toBuffer: () => Buffer.alloc(8),
    fromJSON: Number,
    toJSON: Number,
    isValid: Number.isFinite,
    compare: () => 0,
  });
  const type = avsc.Type.forSchema(avro, { wrapUnions: true, registry: { long } });

  /** The decoded value as JSON, with OPAQUE for JSON text, and undeclared properties under a mark. */
  const skeleton = (value: Raw, written: Raw): Raw => {
    if (Array.isArray(written)) {
      const [name] = Object.keys(value ?? {});
      return name === undefined
        ? null
        : skeleton(
            value[name],
            written.find((branch) => (branch.name ?? branch.type ?? branch) === name),
          );
    }
    const record = records.get(written.name ?? written);
    if (written.sqlType === "JSON") return OPAQUE;
    if (written.type === "array") return value.map((item: Raw) => skeleton(item, written.items));
    if (written.type === "map")
      return Object.fromEntries(
        Object.entries(value).map(([key, item]) => [key, skeleton(item, written.values)]),
      );
    if (!record) return value;
    const parts = record.fields.map((field: Raw) => [field, skeleton(value[field.name], field.type)]);
    if (record.jsonForm === "value") return parts[0][1];
    if (record.jsonForm === "tuple")
      return parts.flatMap(([field, part]: Raw) => (field.jsonRole ? part : [part]));
    return Object.fromEntries(
      parts.flatMap(([field, part]: Raw) =>
        field.jsonRole
          ? Object.entries(field.jsonRole === "rest" ? part : {})
          : [[field.jsonName ?? field.name, part]],
      ),
    );
  };

  const walk = (value: Raw, schemas: readonly Raw[], decoded: Raw): void => {
    if (typeof value !== "object" || value === null) return;
    const parts = schemas.flatMap((one) => partsOf(one, schema));
    for (const [key, item] of Object.entries(value)) {
      const held = decoded === OPAQUE ? OPAQUE : decoded?.[key];
      const declared = Array.isArray(value)
        ? []
        : parts.flatMap((part) => (Object.hasOwn(part.properties ?? {}, key) ? [part.properties[key]] : []));
      if (declared.some((one) => hasType(one, schema))) {
        counts.declared++;
        if (held !== OPAQUE && held !== undefined) counts.typed++;
      }
      const others = parts.flatMap((part) =>
        Array.isArray(value)
          ? [part.items, part.prefixItems].flat()
          : [part.additionalProperties, ...Object.values(part.patternProperties ?? {})],
      );
      walk(item, declared.length > 0 ? declared : others, held);
    }
  };
  for (const document of documents)
    walk(document, [schema], skeleton(type.fromBuffer(Buffer.from(codec.encode(document))), avro));
}

const OPAQUE = Symbol("JSON text");
