#!/usr/bin/env node
import { schemaport } from "@schemaport/cli";

await schemaport(process.argv.slice(2));
