export { catalogue as avroCatalogue } from "./catalogue.js";
export { writeAvro } from "./write/write.js";
