#!/usr/bin/env node
import { jsonSchemaTo } from "@schemaport/cli";

void jsonSchemaTo("thrift", "Thrift", process.argv.slice(2));
