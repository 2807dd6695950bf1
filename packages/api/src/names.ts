/** The names that users give formats. They are part of the public interface. */

/** The targets that are written from the IR. */
export const TYPED_TARGETS = [
  "avro",
  "proto",
  "thrift",
  "pubsub",
  "graphql",
  "typescript",
  "parquet",
  "snowflake",
  "bigquery",
] as const;

export const DIALECT_NAMES = [
  "draft-04",
  "draft-06",
  "draft-07",
  "draft-2019-09",
  "draft-2020-12",
  "swagger-2.0",
  "openapi-3.0",
  "openapi-3.1",
] as const;

export const PROVIDER_NAMES = ["openai", "gemini", "gemini-openapi", "anthropic"] as const;

export const DIALECT_TARGETS = ["jsonschema", ...DIALECT_NAMES, ...PROVIDER_NAMES] as const;

export const TARGETS = [...TYPED_TARGETS, ...DIALECT_TARGETS] as const;

export const INPUT_FORMATS = [
  "jsonschema",
  "openapi",
  "avro",
  "proto",
  "thrift",
  "graphql",
  ...DIALECT_NAMES,
  ...PROVIDER_NAMES,
] as const;

export type TypedTarget = (typeof TYPED_TARGETS)[number];

export type Dialect = (typeof DIALECT_NAMES)[number];

export type Target = (typeof TARGETS)[number];

/** `jsonschema` and `openapi` detect the version; the others override what the document says. */
export type InputFormat = (typeof INPUT_FORMATS)[number];

export const BINARY_FORMATS = ["avro", "proto", "thrift", "parquet"] as const;

export type BinaryFormat = (typeof BINARY_FORMATS)[number];

export const AVRO_CODECS = ["null", "deflate", "snappy"] as const;

export interface GraphqlInputOptions {
  /** What an ID is in JSON: `string` (the default), `number` or `both`. */
  readonly id?: string | undefined;
  /** What custom scalars hold, by name, as in `{ Money: "string" }`. */
  readonly scalars?: Readonly<Record<string, string>> | undefined;
  /** `values` (the default), or `fields` for an object of `return` and `arguments` per field. */
  readonly layout?: string | undefined;
}

export interface SnowflakeOptions {
  /** The staged files: `parquet` (the default) or `avro`. */
  readonly format?: string | undefined;
  /** `names` (the default) matches columns by name, `select` casts them and adds the source file, `variant` has one column. */
  readonly load?: string | undefined;
}
