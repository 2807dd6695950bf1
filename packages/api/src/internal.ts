/** What the command line needs beyond the public API. None of it is exported from the package. */
import type { Source } from "@schemaport/core";
import type { Transcoder, TranscoderRequest } from "./transcoder.js";

export { type Conversion, checkConversion, convertSources } from "./convert-sources.js";
export { familyOf, isAvroContainer, isParquet, SCHEMA_EXTENSIONS } from "./detect.js";
export { loadCatalogues, readAvroFile, readParquetFile } from "./formats.js";
export { type CheckerRequest, type Contract, checkSchemaSources, loadContract } from "./load-checker.js";
export { sourceOf } from "./memory-host.js";
export { AVRO_CODECS, BINARY_FORMATS, INPUT_FORMATS, TARGETS, TYPED_TARGETS } from "./names.js";
export { invalidOption, oneOf } from "./options.js";
export { exportStandard, isStandard } from "./standard-input.js";
export type { Refusal, Transcoder, TranscoderRequest } from "./transcoder.js";

export async function loadTranscoder(
  sources: readonly Source[],
  request: TranscoderRequest,
): Promise<Transcoder> {
  return (await import("./transcoder.js")).Transcoder.load(sources, request);
}

export const diffVersions: typeof import("./diff-versions.js").diffVersions = async (...args) =>
  (await import("./diff-versions.js")).diffVersions(...args);
