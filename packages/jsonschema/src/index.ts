export { catalogue as jsonSchemaCatalogue } from "./catalogue.js";
export { readJsonSchema } from "./read/read.js";
export { DIALECTS, type Dialect, isDialect } from "./resolve/dialects.js";
