export { catalogue as avroCatalogue } from "./catalogue.js";
export { avroProfile } from "./write/profile.js";
export { avroFilePerRoot, writeAvro } from "./write/write.js";
