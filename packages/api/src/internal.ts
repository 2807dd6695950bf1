/** What the command line needs beyond the public API. None of it is exported from the package. */
export { type Conversion, checkConversion, convertSources } from "./convert-sources.js";
export { loadCatalogues } from "./formats.js";
export { type CheckerRequest, checkSchemaSource, loadSchemaChecker } from "./load-checker.js";
export { INPUT_FORMATS, TARGETS } from "./names.js";
export { invalidOption, oneOf } from "./options.js";
