#!/usr/bin/env node
import { pubsubPlugin, serve } from "@schemaport/plugins";

void serve(pubsubPlugin);
