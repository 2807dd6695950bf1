import type { DescEnum, DescField, DescFile, DescMessage, ScalarType } from "@bufbuild/protobuf";
import { FeatureSet_FieldPresence, isWrapperDesc } from "@bufbuild/protobuf/wkt";
import {
  type Definition,
  type DefinitionId,
  type Field,
  type Json,
  type Model,
  type Module,
  memo,
  type Naming,
  type Position,
  type Root,
  type Type,
} from "@schemaport/core";
import { SCALARS } from "./scalars.js";
import { annotationsOf, positionOf } from "./source-info.js";
import { wellKnownType } from "./well-known.js";

/** Reads messages, and all that they use, as the values that ProtoJSON writes for them. */
export function readMessages(messages: readonly DescMessage[]): Model {
  return new DescriptorReader().read(messages);
}

class DescriptorReader {
  readonly #modules = new Map<DescFile, Module>();
  readonly #used = new Set<DescMessage | DescEnum>();

  read(messages: readonly DescMessage[]): Model {
    const roots = messages.map(
      (message): Root => ({
        ...this.#naming(message),
        role: "document",
        annotations: annotationsOf(message),
        type: this.#named(message, positionOf(message)),
      }),
    );
    const definitions = new Map<DefinitionId, Definition>();
    for (const used of this.#used) {
      const id = used.typeName;
      definitions.set(id, {
        ...this.#naming(used),
        id,
        annotations: annotationsOf(used),
        body: this.#body(used),
      });
    }
    return { definitions, roots, shared: [], services: [], jsonMapping: "protojson" };
  }

  #naming(type: DescMessage | DescEnum): Naming {
    const { file, name, typeName } = type;
    const module = memo(this.#modules, file, () => ({ name: file.name, fileName: file.proto.name }));
    return {
      module,
      path: typeName,
      names: [name],
      declaredName: name,
      namespace: typeName.slice(0, -name.length - 1),
      position: positionOf(type),
    };
  }

  #body(type: DescMessage | DescEnum): Definition["body"] {
    if (type.kind === "enum") {
      return {
        kind: "enum",
        values: type.values.map((value) => ({
          value: value.name,
          number: value.number,
          annotations: annotationsOf(value),
        })),
      };
    }
    const exclusive = type.oneofs.map(({ name, fields }) => ({
      name,
      keys: fields.map(({ jsonName }) => jsonName),
    }));
    return { kind: "record", fields: type.fields.map((field) => this.#field(field)), open: false, exclusive };
  }

  #field(field: DescField): Field {
    const position = positionOf(field);
    const zero = zeroValueOf(field);
    return {
      key: field.jsonName,
      identifier: field.name,
      number: field.number,
      type: this.#fieldType(field, position),
      required: zero !== undefined || field.presence === FeatureSet_FieldPresence.LEGACY_REQUIRED,
      implied: zero,
      annotations: { ...annotationsOf(field), default: zero },
      position,
    };
  }

  #fieldType(field: DescField, position: Position): Type {
    const declared = field.message ?? field.enum;
    const single = declared
      ? this.#named(declared, position)
      : scalarType(field.scalar as ScalarType, position);
    const use = { nullable: false, constraints: [], position };
    if (field.fieldKind === "list") return { kind: "list", items: single, ...use };
    return field.fieldKind === "map" ? { kind: "map", values: single, open: false, ...use } : single;
  }

  #named(type: DescMessage | DescEnum, position: Position): Type {
    if (type.kind === "message" && isWrapperDesc(type)) return scalarType(type.fields[0].scalar, position);
    const special = wellKnownType(type.typeName, position);
    if (!special) this.#used.add(type);
    return (
      special ?? { kind: "reference", target: type.typeName, nullable: false, constraints: [], position }
    );
  }
}

function scalarType(type: ScalarType, position: Position): Type {
  return { kind: "scalar", scalar: SCALARS[type], nullable: false, constraints: [], position };
}

/** A field without presence always has a value: this one, when JSON leaves it out. */
function zeroValueOf(field: DescField): Json | undefined {
  if (field.fieldKind === "list") return [];
  if (field.fieldKind === "map") return {};
  if (field.presence !== FeatureSet_FieldPresence.IMPLICIT || field.fieldKind === "message") return undefined;
  if (field.fieldKind === "enum")
    return field.enum.typeName === "google.protobuf.NullValue" ? null : field.enum.values[0]?.name;
  return { boolean: false, integer: 0, float: 0, string: "", bytes: "" }[SCALARS[field.scalar].name];
}
