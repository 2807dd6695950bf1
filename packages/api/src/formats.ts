import type { CatalogueEntries, Host, Model, Report, Source } from "@schemaport/core";
import type { WriteOptions, Written } from "@schemaport/lowering";

/** The table of formats. Each loads when it is first used, so that a run pays only for its own. */

export type Writer = (model: Model, options: WriteOptions) => Written;

export const WRITERS = {
  avro: async () => (await import("@schemaport/avro")).writeAvro,
  proto: async () => (await import("@schemaport/proto")).writeProto,
  thrift: async () => (await import("@schemaport/thrift")).writeThrift,
} satisfies Record<string, () => Promise<Writer>>;

export interface ReadRequest {
  readonly host: Host;
  readonly report: Report;
  readonly from?: string | undefined;
  readonly root?: string | undefined;
  readonly wholeModules: boolean;
}

export type Reader = (sources: readonly Source[], request: ReadRequest) => Promise<Model>;

export const readSchemas: Reader = async (sources, { from = "", ...request }) => {
  const { readJsonSchema, isDialect } = await import("@schemaport/jsonschema");
  return readJsonSchema(sources, { ...request, dialect: isDialect(from) ? from : undefined });
};

export async function loadCatalogues(): Promise<CatalogueEntries[]> {
  const catalogues = [
    (await import("@schemaport/core")).coreCatalogue,
    (await import("@schemaport/documents")).documentsCatalogue,
    (await import("@schemaport/jsonschema")).jsonSchemaCatalogue,
    (await import("@schemaport/lowering")).loweringCatalogue,
    (await import("@schemaport/thrift")).thriftCatalogue,
    (await import("@schemaport/validate")).validateCatalogue,
  ];
  return catalogues.map(({ entries }) => entries);
}
