import {
  doubleToJson,
  encodeBase64,
  floatToJson,
  formatDate,
  formatInstant,
  instantOf,
} from "@schemaport/codec";
import { type Json, narrowInteger } from "@schemaport/core";
import { type AvroType, isIntegerDecimal, logicalTypeOf } from "./tree.js";

export type Raw = number | bigint | string | boolean | null | Uint8Array;

const PER_SECOND: Readonly<Record<string, number>> = { millis: 1e3, micros: 1e6, nanos: 1e9 };

/** How a primitive's or a fixed type's value is written in JSON. */
export function jsonFormOf(type: AvroType): (raw: Raw) => Json {
  const logical = logicalTypeOf(type) ?? "";
  const perSecond = PER_SECOND[logical.replace(/.*-/, "")];
  if (perSecond !== undefined) {
    const trim = (text: string): string =>
      logical.startsWith("timestamp") ? text : text.slice(logical.startsWith("time-") ? 11 : 0, -1);
    return (raw) => trim(formatInstant(instantOf(raw as number | bigint, perSecond)));
  }
  if (logical === "date") return (raw) => formatDate(raw as number);
  if (logical === "decimal") return (raw) => decimalOf(raw as Uint8Array, type);
  if (logical === "duration") return (raw) => durationOf(raw as Uint8Array);
  if (logical === "uuid" && type.kind === "fixed")
    return (raw) => hexOf(raw as Uint8Array).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  if (type.kind === "bytes" || type.kind === "fixed") return (raw) => encodeBase64(raw as Uint8Array);
  if (type.kind === "float") return (raw) => floatToJson(Math.fround(raw as number));
  return type.kind === "double" ? (raw) => doubleToJson(raw as number) : (raw) => raw as Json;
}

function decimalOf(bytes: Uint8Array, type: AvroType): Json {
  const unscaled = BigInt.asIntN(bytes.length * 8, BigInt(`0x0${hexOf(bytes)}`));
  if (isIntegerDecimal(type)) return narrowInteger(unscaled);
  const scale = Number(type.attributes.scale ?? 0);
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, "0");
  return `${unscaled < 0n ? "-" : ""}${scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`}`;
}

function durationOf(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return `P${view.getUint32(0, true)}M${view.getUint32(4, true)}DT${view.getUint32(8, true) / 1000}S`;
}

function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
