#!/usr/bin/env node
import { jsonSchemaTo } from "@schemaport/cli";

await jsonSchemaTo("proto", "Protobuf", process.argv.slice(2));
