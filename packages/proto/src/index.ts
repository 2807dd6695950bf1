export { catalogue as protoCatalogue } from "./catalogue.js";
export { writeProto } from "./write/write.js";
