#!/usr/bin/env node
import { jsonSchemaTo } from "@schemaport/cli";

void jsonSchemaTo("avro", "Avro", process.argv.slice(2));
