#!/usr/bin/env node
import { jsonSchemaPlugin, serve } from "@schemaport/plugins";

serve(jsonSchemaPlugin);
