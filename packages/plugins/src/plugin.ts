import { create, type DescFile, type FileRegistry, fromBinary } from "@bufbuild/protobuf";
import {
  type CodeGeneratorRequest,
  CodeGeneratorRequestSchema,
  type CodeGeneratorResponse,
  CodeGeneratorResponse_Feature,
  CodeGeneratorResponseSchema,
  Edition,
} from "@bufbuild/protobuf/wkt";
import type { Plugin } from "@bufbuild/protoplugin";
import {
  type Diagnostic,
  DiagnosticLog,
  isDefined,
  type OutputFile,
  type Report,
  SchemaportError,
  VERSION,
} from "@schemaport/core";
import { registryOf } from "@schemaport/proto/reader";
import { type OptionTable, type OptionValues, parseOptions, refuse } from "./options.js";

export interface Job<Options> {
  readonly registry: FileRegistry;
  readonly files: readonly DescFile[];
  readonly options: Options;
  readonly report: Report;
}

export interface PluginDefinition<Table extends OptionTable = OptionTable> {
  readonly name: string;
  readonly summary: string;
  readonly options: Table;
  generate(job: Job<OptionValues<Table>>): OutputFile[];
}

const SUPPORT = {
  supportedFeatures: BigInt(
    CodeGeneratorResponse_Feature.PROTO3_OPTIONAL | CodeGeneratorResponse_Feature.SUPPORTS_EDITIONS,
  ),
  minimumEdition: Edition.EDITION_PROTO2,
  maximumEdition: Edition.EDITION_2024,
};

/** protoplugin's own factory is for ECMAScript output and claims the `target` option, so this implements its interface. */
export function createPlugin(
  definition: PluginDefinition,
  onDiagnostics: (diagnostics: readonly Diagnostic[]) => void,
): Plugin {
  return {
    name: definition.name,
    version: VERSION,
    run: (request) => responding(() => generate(definition, request, onDiagnostics)),
  };
}

/** Answers any bytes. What is wrong with them goes into the response, where protoc and buf show it. */
export function answer(plugin: Plugin, bytes: Uint8Array): CodeGeneratorResponse {
  let request: CodeGeneratorRequest;
  try {
    request = fromBinary(CodeGeneratorRequestSchema, bytes);
  } catch (error) {
    return responding(() =>
      refuse(
        `The input is no CodeGeneratorRequest (${(error as Error).message}). Run this plugin through protoc or buf.`,
      ),
    );
  }
  return plugin.run(request);
}

function generate(
  definition: PluginDefinition,
  { parameter, protoFile, fileToGenerate }: CodeGeneratorRequest,
  onDiagnostics: (diagnostics: readonly Diagnostic[]) => void,
): OutputFile[] {
  const { values: options, report } = parseOptions(parameter, definition.options);
  if (fileToGenerate.length === 0)
    refuse("The request names no file to generate. Run this plugin through protoc or buf.");
  const registry = registryOf(protoFile, "");
  const missing = fileToGenerate.find((name) => !registry.getFile(name));
  if (missing !== undefined) refuse(`The request asks for ${missing}, but has no descriptor for it.`);
  const log = new DiagnosticLog();
  const files = definition.generate({
    registry,
    files: fileToGenerate.map((name) => registry.getFile(name)).filter(isDefined),
    options,
    report: log.report,
  });
  onDiagnostics(log.list());
  return report === undefined
    ? files
    : [...files, { path: report, content: `${JSON.stringify({ diagnostics: log.list() }, null, 2)}\n` }];
}

function responding(work: () => OutputFile[]): CodeGeneratorResponse {
  try {
    return create(CodeGeneratorResponseSchema, {
      ...SUPPORT,
      file: work().map(({ path, content }) => ({ name: path, content })),
    });
  } catch (error) {
    const message =
      error instanceof SchemaportError
        ? error.message
        : `schemaport ${VERSION} failed on this request: ${(error as Error).stack}`;
    return create(CodeGeneratorResponseSchema, { ...SUPPORT, error: message });
  }
}
