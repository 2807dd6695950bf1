export { catalogue as documentsCatalogue } from "./catalogue.js";
export { decodeText } from "./decode.js";
export type { Document } from "./document.js";
export { parseJson } from "./json.js";
export { parseDocument } from "./parse.js";
export { serialise } from "./serialise.js";
