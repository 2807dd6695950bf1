export { type Diagnostic, type OutputFile, SchemaportError } from "@schemaport/core";
export { type ConvertOptions, type ConvertResult, convert } from "./convert.js";
export type { InputFormat, Target } from "./names.js";
