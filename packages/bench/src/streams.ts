import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { EVENT_SCHEMA, writeEvents } from "./events.js";
import { measure, printRow } from "./measure.js";
import { CLI, PEERS, peer, scratch, script } from "./paths.js";

const MOST_MEGABYTES = { validate: 300, avro: 300, proto: 300, thrift: 300, parquet: 500 };

const schema = scratch("event.json", EVENT_SCHEMA);
const events = scratch("events.jsonl");
const validate = [CLI, "validate", events, "-s", schema];
const encode = (format: string): string[] => [
  CLI,
  "encode",
  events,
  "-s",
  schema,
  "--to",
  format,
  "-o",
  scratch("events.bin"),
];

export function streams(): void {
  writeEvents(events, 20);
  const tenth = measure({ args: validate }, 1);
  writeEvents(events, 200);
  const ours = measure({ args: validate }, 3);
  const loop = measure({ args: [script("parse-loop.cjs"), events] }, 3);
  const row = "`validate`, 200 MB";
  printRow(row, ours, "a `JSON.parse` loop", loop);
  printRow(`${row}, \`--jobs 1\``, measure({ args: [...validate, "--jobs", "1"] }, 1), "the loop", loop);
  printRow(row, ours, "20 MB", tenth);

  // ajv-cli has no JSON Lines, so it gets the same events as one array.
  const array = scratch(
    "events.json",
    Buffer.from(`[${readFileSync(events, "utf8").trimEnd().replaceAll("\n", ",")}]`),
  );
  const arraySchema = scratch("events.schema.json", { type: "array", items: EVENT_SCHEMA });
  printRow(
    row,
    ours,
    "ajv-cli",
    measure({ args: [peer("ajv"), "-c", "ajv-formats", "-s", arraySchema, "-d", array] }, 1),
  );
  const program = `${PEERS}/node_modules/@sourcemeta/jsonschema/build/github-releases/jsonschema-${process.platform}-${process.arch === "x64" ? "x86_64" : "arm64"}`;
  const dialect = scratch("event.2020.json", {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    ...EVENT_SCHEMA,
  });
  for (const flags of [[], ["--fast"]])
    printRow(
      row,
      ours,
      ["Sourcemeta", ...flags].join(" "),
      measure({ program, args: ["validate", dialect, events, ...flags] }, 1),
    );

  const avsc = scratch(
    "event.avsc",
    execFileSync(process.execPath, [CLI, "convert", schema, "--to", "avro"], { stdio: "pipe" }),
  );
  const byHand = measure({ args: [script("encode-with-avsc.cjs"), events, avsc, scratch("events.bin")] }, 1);
  printRow(
    "`encode --to avro`, 200 MB",
    measure({ args: encode("avro") }, 1),
    "`JSON.parse` and avsc",
    byHand,
  );
}

export function memory(): void {
  writeEvents(events, 1024);
  for (const [name, most] of Object.entries(MOST_MEGABYTES)) {
    const result = measure({ args: name === "validate" ? validate : encode(name) }, 1);
    printRow(`\`${name === "validate" ? name : `encode --to ${name}`}\`, 1 GB`, result);
    if (result.megabytes > most) process.exitCode = 1;
  }
}
