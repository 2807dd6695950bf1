import {
  create,
  type DescExtension,
  type DescField,
  getExtension,
  type Message,
  ScalarType,
  setExtension,
} from "@bufbuild/protobuf";
import { type ReflectMessage, reflect } from "@bufbuild/protobuf/reflect";
import { file_buf_validate_validate } from "@bufbuild/protovalidate/gen/buf/validate/validate_pb.js";
import { didYouMean, quote } from "@schemaport/core";
import { SCALARS } from "../read/scalars.js";
import type { OptionEntry, OptionValue } from "./option-syntax.js";
import type { OptionUse } from "./parsed-file.js";
import { integerOf, invalidProto } from "./tokens.js";

const PROTOVALIDATE = new Map(
  file_buf_validate_validate.extensions.map((extension) => [extension.typeName, extension]),
);

/** The full name and the number of the extension that a name means. */
export type FindExtension = (entry: OptionEntry) => { fullName: string; number: number };

/** Interprets the standard options and protovalidate's. Of other custom options, only their presence is kept. */
export function applyOptions({ entries, schema, owner }: OptionUse, findExtension: FindExtension): void {
  if (entries.length === 0) return;
  owner.options ??= create(schema);
  setEntries(reflect(schema, owner.options as Message), entries, findExtension);
}

function setEntries(
  target: ReflectMessage,
  entries: readonly OptionEntry[],
  findExtension: FindExtension,
): void {
  for (const entry of entries) {
    if (entry.isExtension) {
      const { fullName, number } = findExtension(entry);
      const known = PROTOVALIDATE.get(fullName);
      if (known) mergeExtension(target, known, entry, findExtension);
      else
        target.setUnknown([
          ...(target.getUnknown() ?? []),
          { no: number, wireType: 2, data: Uint8Array.of(0) },
        ]);
      continue;
    }
    const field = target.fields.find(({ name }) => name === entry.name);
    if (!field)
      throw invalidProto(
        entry.position,
        `${target.desc.name} has no ${quote(entry.name)}.${didYouMean(
          entry.name,
          target.fields.map(({ name }) => name),
        )}`,
      );
    for (const value of entry.value.kind === "list" ? entry.value.items : [entry.value])
      setField(target, field, { ...entry, value }, findExtension);
  }
}

function mergeExtension(
  target: ReflectMessage,
  extension: DescExtension,
  { value, position }: OptionEntry,
  findExtension: FindExtension,
): void {
  if (
    extension.extendee.typeName !== target.desc.typeName ||
    value.kind !== "message" ||
    !extension.message
  ) {
    throw invalidProto(position, `(${extension.typeName}) does not belong here, or needs a value in braces.`);
  }
  const rules = getExtension(target.message, extension) as Message;
  setEntries(reflect(extension.message, rules), value.entries, findExtension);
  setExtension(target.message, extension, rules);
}

function setField(
  target: ReflectMessage,
  field: DescField,
  { name, value, position }: OptionEntry,
  findExtension: FindExtension,
): void {
  let result: unknown;
  if (field.message && value.kind === "message") {
    result = field.fieldKind === "message" ? target.get(field) : reflect(field.message);
    setEntries(result as ReflectMessage, value.entries, findExtension);
  } else if (field.enum)
    result = field.enum.values.find(
      (one) => value.kind === "bare" && (one.name === value.text || String(one.number) === value.text),
    )?.number;
  else if (field.scalar !== undefined) result = scalarOf(value, field.scalar);
  try {
    if (result === undefined) throw new TypeError(name);
    if (field.fieldKind === "list") target.get(field).add(result);
    else target.set(field, result);
  } catch {
    const wanted =
      field.enum?.values.map((one) => one.name).join(", ") ??
      (field.scalar === undefined ? "a message in braces" : `a ${ScalarType[field.scalar].toLowerCase()}`);
    throw invalidProto(position, `The option ${name} takes ${wanted}.`);
  }
}

function scalarOf(value: OptionValue, type: ScalarType): unknown {
  const scalar = SCALARS[type];
  if (value.kind === "string")
    return scalar.name === "bytes"
      ? value.bytes
      : scalar.name === "string"
        ? new TextDecoder().decode(value.bytes)
        : undefined;
  if (value.kind !== "bare") return undefined;
  if (scalar.name === "boolean")
    return (
      /^(true|True|t|1)$/.test(value.text) || (/^(false|False|f|0)$/.test(value.text) ? false : undefined)
    );
  const [sign, digits] = value.text.startsWith("-") ? [-1, value.text.slice(1)] : [1, value.text];
  const integer = integerOf(digits);
  if (scalar.name === "integer")
    return integer === undefined
      ? undefined
      : scalar.bits === 64
        ? BigInt(sign) * integer
        : sign * Number(integer) + 0;
  const number = /^inf(inity)?$/i.test(digits)
    ? Number.POSITIVE_INFINITY
    : Number(integer ?? digits.replace(/f$/i, ""));
  if (scalar.name !== "float" || (Number.isNaN(number) && !/^nan$/i.test(digits))) return undefined;
  return scalar.bits === 32 ? Math.fround(sign * number) : sign * number;
}
