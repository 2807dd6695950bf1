import { readFileSync } from "node:fs";
import { convert } from "../../../dist/lib/index.js";

for (const path of process.argv.slice(2))
  await convert(readFileSync(path), { to: ["avro", "proto", "thrift"] });
