import type { Wire, WireOptions } from "@schemaport/codec";
import { expected, type Json, type Model } from "@schemaport/core";
import { WIRES } from "./formats.js";
import type { BinaryFormat } from "./names.js";

/** A format's wire for a model. A Protobuf source takes and gives ProtoJSON, whatever the wire. */
export async function wireFor(format: BinaryFormat, model: Model, options: WireOptions): Promise<Wire> {
  if (model.jsonMapping !== "protojson") return (await WIRES[format]())(model, options);
  const { ProtoJsonValues, protoSourceWire } = await import("@schemaport/proto/reader");
  if (format === "proto") return protoSourceWire(model, options);
  const wire = (await WIRES[format]())(model, options);
  const values = new ProtoJsonValues(model);
  const { type } = expected(model.roots[0], "root");
  const present = (value: Json): Json => values.present(value, type);
  return {
    ...wire,
    createPacker(satisfies) {
      const pack = wire.createPacker(satisfies);
      return (value) => pack(values.normalise(value, type));
    },
    read: (reader) => present(wire.read(reader)),
    async *readFile(chunks, file, report) {
      for await (const batch of wire.readFile(chunks, file, report)) yield batch.map(present);
    },
  };
}
