#!/usr/bin/env node
import { jsonSchemaAvroPlugin, runPlugin } from "@schemaport/plugins";

runPlugin(jsonSchemaAvroPlugin, "Writes a JSON Schema and an Avro schema for each Protobuf message.");
