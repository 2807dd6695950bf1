import { avroFilePerRoot } from "@schemaport/avro";
import { JSON_SCHEMA_OPTIONS, jsonSchemaFiles, readModel } from "./jsonschema.js";
import { messagesIn } from "./messages.js";
import type { OptionTable } from "./options.js";
import type { PluginDefinition } from "./plugin.js";

const OPTIONS = {
  formats: {
    values: ["jsonschema", "avro"],
    initial: ["jsonschema", "avro"],
    isList: true,
    help: "The formats to write.",
  },
  ...JSON_SCHEMA_OPTIONS,
} as const satisfies OptionTable;

export const jsonSchemaAvroPlugin: PluginDefinition<typeof OPTIONS> = {
  name: "protoc-gen-jsonschema-avro",
  summary: "Writes JSON Schemas and an Avro schema for each Protobuf message.",
  options: OPTIONS,
  generate(job) {
    const { options, report } = job;
    const model = readModel(job);
    const own = new Set(messagesIn(job.files).map(({ typeName }) => typeName));
    const roots = model.roots
      .filter(({ path }) => own.has(path))
      .map((root) => ({ ...root, role: "document" }) as const);
    return [
      ...(options.formats.includes("jsonschema") ? jsonSchemaFiles(model, job) : []),
      ...(options.formats.includes("avro") && roots.length > 0
        ? avroFilePerRoot({ ...model, roots }, report)
        : []),
    ];
  },
};
