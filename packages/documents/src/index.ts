export { catalogue as documentsCatalogue } from "./catalogue.js";
export { decodeText } from "./decode.js";
export type { Document } from "./document.js";
export { parseJson } from "./json.js";
export { parseDocument } from "./parse.js";
export { type Chunks, concatenate, peek, readBounded } from "./records/bytes.js";
export { DATA_EXTENSIONS, readRecords } from "./records/read-records.js";
export { DataRecord } from "./records/record.js";
export { serialise } from "./serialise.js";
