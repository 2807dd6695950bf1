import { create, createFileRegistry, type DescMessage } from "@bufbuild/protobuf";
import {
  type CodeGeneratorRequest,
  CodeGeneratorResponse_Feature,
  CodeGeneratorResponseSchema,
  Edition,
  FileDescriptorSetSchema,
} from "@bufbuild/protobuf/wkt";
import type { Plugin } from "@bufbuild/protoplugin";
import { writeAvro } from "@schemaport/avro";
import { prettyJson, quote, VERSION } from "@schemaport/core";
import { protoJsonSchema } from "@schemaport/jsonschema/protojson";
import { readMessages } from "@schemaport/proto/reader";

const SUPPORT = {
  supportedFeatures: BigInt(
    CodeGeneratorResponse_Feature.PROTO3_OPTIONAL | CodeGeneratorResponse_Feature.SUPPORTS_EDITIONS,
  ),
  minimumEdition: Edition.EDITION_PROTO2,
  maximumEdition: Edition.EDITION_2024,
};

export const jsonSchemaAvroPlugin: Plugin = {
  name: "protoc-gen-jsonschema-avro",
  version: VERSION,
  run(request) {
    if (request.parameter !== "") {
      return create(CodeGeneratorResponseSchema, {
        ...SUPPORT,
        error: `Unknown option ${quote(request.parameter)}. This plugin takes none.`,
      });
    }
    return create(CodeGeneratorResponseSchema, { ...SUPPORT, file: messagesOf(request).flatMap(filesFor) });
  },
};

function messagesOf({ protoFile, fileToGenerate }: CodeGeneratorRequest): DescMessage[] {
  const registry = createFileRegistry(create(FileDescriptorSetSchema, { file: protoFile }));
  const withNested = (message: DescMessage): DescMessage[] => [
    message,
    ...message.nestedMessages.flatMap(withNested),
  ];
  return fileToGenerate.flatMap((name) => registry.getFile(name)?.messages ?? []).flatMap(withNested);
}

function filesFor(message: DescMessage): { name: string; content: string }[] {
  const model = readMessages([message]);
  const schemaName = `${message.typeName}.jsonschema.bundle.json`;
  const schemas = model.roots.map((root) => ({
    name: schemaName,
    content: `${prettyJson(protoJsonSchema(model, root, schemaName))}\n`,
  }));
  const avro = writeAvro(model, { single: true, report: () => undefined });
  return [...schemas, ...avro.files.map(({ content }) => ({ name: `${message.typeName}.avsc`, content }))];
}
