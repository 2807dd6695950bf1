export { catalogue as avroCatalogue } from "./catalogue.js";
export { avroFilePerRoot, writeAvro } from "./write/write.js";
