export { jsonSchemaPlugin } from "./jsonschema.js";
export { jsonSchemaAvroPlugin } from "./jsonschema-avro.js";
export { answer, createPlugin } from "./plugin.js";
export { pubsubPlugin } from "./pubsub.js";
export { serve } from "./serve.js";
