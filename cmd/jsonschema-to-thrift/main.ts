#!/usr/bin/env node
import { jsonSchemaTo } from "@schemaport/cli";

await jsonSchemaTo("thrift", "Thrift", process.argv.slice(2));
