export * from "./launch.js";
export * from "./standard-streams.js";
export * from "./tuning.js";
