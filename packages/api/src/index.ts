export { type Diagnostic, type OutputFile, SchemaportError } from "@schemaport/core";
export type { Issue, Messages, Result, Validator } from "@schemaport/validate/types";
export { type Codec, type CodecOptions, createCodec } from "./codec.js";
export { type CompileOptions, compile, type Infer } from "./compile.js";
export { type ConvertOptions, type ConvertResult, convert } from "./convert.js";
export type { Dialect, InputFormat, Target } from "./names.js";
