import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { EVENT_SCHEMA, writeEvents } from "./events.js";
import { measure } from "./measure.js";

/** `npm run bench -- MEGABYTES` sets the size of the event file. */

const CLI = "dist/bin/schemaport.js";
const MOST_MEGABYTES = 300;
const MOST_MEGABYTES_FOR_PARQUET = 500;
const PARSE_LOOP = `(async () => {
  const input = require("node:fs").createReadStream(process.argv[1]);
  for await (const line of require("node:readline").createInterface({ input })) JSON.parse(line);
})()`;

const size = Number(process.argv[2] ?? 1024);
const folder = mkdtempSync(join(tmpdir(), "schemaport-bench-"));
const [schema, events] = [join(folder, "event.json"), join(folder, "events.jsonl")];

function compare(runs: number, jobs: Readonly<Record<string, readonly string[]>>): void {
  let baseline: number | undefined;
  for (const [name, args] of Object.entries(jobs)) {
    const { seconds, megabytes } = measure(args, runs);
    baseline ??= seconds;
    const ratio = (seconds / baseline).toFixed(2);
    console.log(`| ${name} | ${seconds.toFixed(2)} s | ${ratio} | ${megabytes.toFixed(0)} MB |`);
    if (megabytes > (name.includes("parquet") ? MOST_MEGABYTES_FOR_PARQUET : MOST_MEGABYTES))
      process.exitCode = 1;
  }
}

try {
  writeFileSync(schema, JSON.stringify(EVENT_SCHEMA));
  writeEvents(events, size);
  console.log("| Job | Time | Ratio | Peak memory |\n| --- | --- | --- | --- |");
  compare(11, {
    "`node -e 0`": ["-e", "0"],
    "`convert` of a small schema": [CLI, "convert", schema, "--to", "proto"],
  });
  const encode = (format: string): [string, string[]] => [
    `\`encode --to ${format}\``,
    [CLI, "encode", events, "--schema", schema, "--to", format, "-o", join(folder, "events.bin")],
  ];
  compare(1, {
    [`A \`JSON.parse\` loop over ${size} MB of JSON Lines`]: ["-e", PARSE_LOOP, events],
    "`validate`": [CLI, "validate", events, "--schema", schema],
    ...Object.fromEntries(["avro", "proto", "thrift", "parquet"].map(encode)),
  });
} finally {
  rmSync(folder, { recursive: true });
}
