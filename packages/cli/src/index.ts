export { jsonSchemaTo, schemaport } from "./main.js";
