export { catalogue as jsonSchemaCatalogue } from "./catalogue.js";
export { buildModel, readJsonSchema } from "./read/read.js";
export { DIALECTS, type Dialect, isDialect } from "./resolve/dialects.js";
export { modelToJsonSchema } from "./write/write.js";
