export { writeAvro } from "./write.js";
