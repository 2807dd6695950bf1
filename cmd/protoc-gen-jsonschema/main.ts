#!/usr/bin/env node
import { jsonSchemaPlugin, serve } from "@schemaport/plugins";

void serve(jsonSchemaPlugin);
