import {
  type Annotations,
  type Definition,
  type DefinitionId,
  definitionOf,
  type EnumType,
  isDefined,
  type Json,
  type JsonObject,
  type Model,
  type RecordType,
  type Root,
  reachable,
  type Scalar,
  type Type,
  targetOf,
  typesIn,
} from "@schemaport/core";
import { METASCHEMA_URIS } from "../resolve/dialects.js";

const INT32 = { type: "integer", minimum: -(2 ** 31), maximum: 2 ** 31 - 1 };

/** A self-contained schema for the JSON that a ProtoJSON parser takes for one message. */
export function protoJsonSchema(model: Model, root: Root, id: string): JsonObject {
  const rootId = root.type.kind === "reference" ? root.type.target : undefined;
  const uses = (definition: DefinitionId): DefinitionId[] =>
    typesIn(definitionOf(model, definition)).map(targetOf).filter(isDefined);
  const others = [...reachable([rootId].filter(isDefined), uses)].filter((other) => other !== rootId);
  const writer = new SchemaWriter(rootId);
  return {
    $schema: METASCHEMA_URIS["draft-2020-12"],
    $id: id,
    ...(rootId === undefined ? writer.type(root.type) : writer.definition(definitionOf(model, rootId))),
    $defs:
      others.length > 0
        ? Object.fromEntries(others.map((other) => [other, writer.definition(definitionOf(model, other))]))
        : undefined,
  };
}

class SchemaWriter {
  constructor(private readonly rootId: DefinitionId | undefined) {}

  definition({ declaredName, annotations, body }: Definition): JsonObject {
    const schema = body.kind === "enum" ? enumSchema(body) : body.kind === "record" ? this.#record(body) : {};
    return { title: declaredName, ...described(annotations), ...schema };
  }

  type(type: Type): JsonObject {
    switch (type.kind) {
      case "scalar":
        return {
          ...scalarSchema(type.scalar),
          ...Object.fromEntries(type.constraints.map(({ keyword, value }) => [keyword, value])),
        };
      case "list":
        return { type: "array", items: this.type(type.items) };
      case "map":
        return { type: "object", additionalProperties: this.type(type.values) };
      case "reference":
        return { $ref: type.target === this.rootId ? "#" : `#/$defs/${type.target}` };
      case "null":
        return { type: "null" };
      case "any":
        return {};
    }
  }

  #record({ fields, exclusive = [] }: RecordType): JsonObject {
    const spellings = new Map(
      fields.map(({ key, identifier = key }) => [key, key === identifier ? [key] : [key, identifier]]),
    );
    const properties = fields.flatMap(({ key, type, annotations }) =>
      (spellings.get(key) ?? []).map((name) => [name, { ...described(annotations), ...this.type(type) }]),
    );
    const present = (name: string): JsonObject => ({
      properties: Object.fromEntries([[name, true]]),
      required: [name],
    });
    const isSet = (key: string): Json => {
      const options = (spellings.get(key) ?? []).map(present);
      return options.length === 1 ? (options[0] ?? {}) : { anyOf: options };
    };
    const atMostOne = exclusive
      .filter(({ keys }) => keys.length > 1)
      .map(({ keys }) => ({ oneOf: [...keys.map(isSet), { not: { anyOf: keys.map(isSet) } }] }));
    const required = fields
      .filter((field) => field.required && field.annotations.default === undefined)
      .map(({ key }) => isSet(key));
    const rules = [...required, ...atMostOne];
    return {
      type: "object",
      properties: Object.fromEntries(properties),
      additionalProperties: false,
      allOf: rules.length > 0 ? rules : undefined,
    };
  }
}

function described({ description, deprecated }: Annotations): JsonObject {
  return { description, deprecated };
}

function enumSchema({ values }: EnumType): JsonObject {
  return { anyOf: [{ type: "string", enum: values.map(({ value }) => value) }, INT32] };
}

function scalarSchema(scalar: Scalar): JsonObject {
  switch (scalar.name) {
    case "boolean":
      return { type: "boolean" };
    case "string":
      return { type: "string", format: scalar.logical };
    case "bytes":
      return { type: "string", contentEncoding: "base64" };
    case "float":
      return {
        anyOf: [
          { type: "number" },
          { type: "string", pattern: "^(NaN|-?Infinity|-?[0-9]+(\\.[0-9]+)?([eE][-+]?[0-9]+)?)$" },
        ],
      };
    case "integer": {
      const range = scalar.signed
        ? scalar.bits === 32
          ? INT32
          : {}
        : { minimum: 0, maximum: scalar.bits === 32 ? 2 ** 32 - 1 : undefined };
      return {
        anyOf: [
          { type: "integer", ...range },
          { type: "string", pattern: scalar.signed ? "^-?[0-9]+$" : "^[0-9]+$" },
        ],
      };
    }
  }
}
