const { once } = require("node:events");
const { readFileSync } = require("node:fs");
const [events, schema, out] = process.argv.slice(2);

const encoder = require("avsc").createFileEncoder(out, JSON.parse(readFileSync(schema, "utf8")));
require("./parse-loop.cjs")(events, async (values) => {
  for (const value of values) {
    value.at = Date.parse(value.at) * 1000;
    encoder.write(value);
  }
  if (encoder.writableNeedDrain) await once(encoder, "drain");
}).then(() => encoder.end());
