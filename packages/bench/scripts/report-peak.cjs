const { writeSync } = require("node:fs");

if (require("node:worker_threads").isMainThread)
  process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));
