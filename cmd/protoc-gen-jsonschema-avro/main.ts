#!/usr/bin/env node
import { jsonSchemaAvroPlugin, serve } from "@schemaport/plugins";

void serve(jsonSchemaAvroPlugin);
