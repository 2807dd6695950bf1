export { writeProto } from "./write/write.js";
