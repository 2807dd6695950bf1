#!/usr/bin/env node
import { schemaport } from "@schemaport/cli";

void schemaport(process.argv.slice(2));
