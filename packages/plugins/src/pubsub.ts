import { pubsubSchema } from "@schemaport/proto/reader";
import type { PluginDefinition } from "./plugin.js";

export const pubsubPlugin: PluginDefinition = {
  name: "protoc-gen-pubsub",
  summary: "Writes a self-contained Google Pub/Sub schema for each top-level Protobuf message.",
  options: {},
  generate: ({ files, report }) =>
    files.flatMap(({ messages }) => messages).map((message) => pubsubSchema(message, report)),
};
