export { jsonSchemaAvroPlugin } from "./jsonschema-avro.js";
export { runPlugin } from "./run.js";
