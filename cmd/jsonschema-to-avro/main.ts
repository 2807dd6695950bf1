#!/usr/bin/env node
import { jsonSchemaTo } from "@schemaport/cli";

await jsonSchemaTo("avro", "Avro", process.argv.slice(2));
