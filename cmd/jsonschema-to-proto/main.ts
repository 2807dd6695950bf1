#!/usr/bin/env node
import { jsonSchemaTo } from "@schemaport/cli";

void jsonSchemaTo("proto", "Protobuf", process.argv.slice(2));
