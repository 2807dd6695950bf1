export * from "./binding.js";
export { catalogue as loweringCatalogue } from "./catalogue.js";
export * from "./files.js";
export * from "./lower.js";
export * from "./notes.js";
export * from "./profile.js";
export * from "./reading.js";
export * from "./values.js";
export * from "./writer.js";
