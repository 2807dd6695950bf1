import type { CatalogueEntries, Host, Json, JsonObject, Model, Report, Source } from "@schemaport/core";
import type { WriteOptions, Written } from "@schemaport/lowering";
import { type Family, familyOf } from "./detect.js";
import type { TypedTarget } from "./names.js";

/** The table of formats. Each loads when it is first used, so that a run pays only for its own. */

export type Writer = (model: Model, options: WriteOptions) => Promise<Written>;

export const WRITERS: Readonly<Record<TypedTarget, Writer>> = {
  avro: async (model, options) => (await import("@schemaport/avro")).writeAvro(model, options),
  proto: async (model, options) =>
    (model.native
      ? (await import("@schemaport/proto/reader")).writeAnyProto
      : (await import("@schemaport/proto")).writeProto)(model, options),
  thrift: async (model, options) => (await import("@schemaport/thrift")).writeThrift(model, options),
  pubsub: async (model, options) => (await import("@schemaport/proto/reader")).writePubsub(model, options),
};

/** Targets that have the wire format of another, and so share its part of the lock. */
export const LOCK_KEYS: Partial<Record<TypedTarget, TypedTarget>> = { pubsub: "proto" };

export interface ReadRequest {
  readonly host: Host;
  readonly report: Report;
  readonly from?: string | undefined;
  readonly root?: string | undefined;
  /** The URIs of the folders that imports start from. */
  readonly includes?: readonly string[] | undefined;
  readonly wholeModules: boolean;
}

export type Reader = (sources: readonly Source[], request: ReadRequest) => Promise<Model>;

const READERS: Readonly<Record<Family, Reader>> = {
  async jsonschema(sources, { from = "", ...request }) {
    const { readJsonSchema, isDialect } = await import("@schemaport/jsonschema");
    return readJsonSchema(sources, { ...request, dialect: isDialect(from) ? from : undefined });
  },
  avro: async (sources, request) => (await import("@schemaport/avro/reader")).readAvro(sources, request),
  proto: async (sources, request) => (await import("@schemaport/proto/reader")).readProto(sources, request),
};

export const readSchemas: Reader = (sources, request) =>
  READERS[familyOf(sources, request.from)](sources, request);

export const WIRES = {
  avro: async () => (await import("@schemaport/avro/wire")).avroWire,
  proto: async () => (await import("@schemaport/proto/wire")).protoWire,
  thrift: async () => (await import("@schemaport/thrift/wire")).thriftWire,
};

/** The records of an Avro container file, read by the schema in its header. */
export async function* readAvroFile(
  chunks: AsyncIterable<Uint8Array>,
  file: string,
  expected?: () => Promise<Model>,
): AsyncIterable<Json[]> {
  const { readContainer, avroWire } = await import("@schemaport/avro/wire");
  const report = (): undefined => undefined;
  // With a schema at hand, its optional properties tell what another writer's nulls mean.
  yield* expected
    ? avroWire(await expected(), { report, keepsUnknownFields: true }).readFile(chunks, file, report)
    : readContainer(chunks, file);
}

/** A model as one draft 2020-12 schema. */
export async function toJsonSchema(model: Model): Promise<JsonObject> {
  if (model.jsonMapping !== "protojson")
    return (await import("@schemaport/jsonschema")).modelToJsonSchema(model);
  const { ProtoJsonDocuments } = await import("@schemaport/proto/reader");
  return new ProtoJsonDocuments(
    model,
    { names: "json", isStrict: false, allowsUnknown: false },
    (id) => id,
  ).whole();
}

export async function loadCatalogues(): Promise<CatalogueEntries[]> {
  const catalogues = [
    (await import("@schemaport/core")).coreCatalogue,
    (await import("@schemaport/documents")).documentsCatalogue,
    (await import("@schemaport/jsonschema")).jsonSchemaCatalogue,
    (await import("@schemaport/lowering")).loweringCatalogue,
    (await import("@schemaport/codec")).codecCatalogue,
    (await import("@schemaport/avro")).avroCatalogue,
    (await import("@schemaport/proto")).protoCatalogue,
    (await import("@schemaport/thrift")).thriftCatalogue,
    (await import("@schemaport/validate")).validateCatalogue,
    (await import("@schemaport/dialects")).dialectsCatalogue,
  ];
  return catalogues.map(({ entries }) => entries);
}
