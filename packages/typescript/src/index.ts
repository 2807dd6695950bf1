export { writeTypeScript } from "./write.js";
