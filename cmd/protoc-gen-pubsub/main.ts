#!/usr/bin/env node
import { pubsubPlugin, serve } from "@schemaport/plugins";

serve(pubsubPlugin);
