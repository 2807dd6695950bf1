import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { CodeGeneratorRequestSchema, FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { EVENT_SCHEMA, eventAt } from "./events.js";
import { type Measurement, measure, printRow } from "./measure.js";
import { CLI, peer, scratch, script } from "./paths.js";

const PLUGIN = "dist/bin/protoc-gen-jsonschema.js";
const SAMPLE_SIZE = 8;

function corpus(): string[] {
  const folder = join(process.env.SCHEMAPORT_CORPUS ?? "../shared/corpus", "schemastore");
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => /^[^/]+\/schema\.json$/.test(path))
    .sort()
    .map((path) => join(folder, path));
}

function request(root: string, names: string[], parameter: string): string {
  const [set, list] = [scratch("set.binpb"), scratch("names.txt", Buffer.from(names.join("\n")))];
  execFileSync(
    process.execPath,
    [
      "node_modules/protoc/protoc.cjs",
      `-I${root}`,
      "--include_imports",
      "--include_source_info",
      `-o${set}`,
      `@${list}`,
    ],
    { stdio: "ignore" },
  );
  const { file } = fromBinary(FileDescriptorSetSchema, readFileSync(set));
  const message = create(CodeGeneratorRequestSchema, { protoFile: file, fileToGenerate: names, parameter });
  return scratch("request.binpb", toBinary(CodeGeneratorRequestSchema, message));
}

export function startUp(): void {
  const typical = corpus().find((path) => Math.abs(readFileSync(path).length - 10_000) < 500) ?? "";
  const jobs = {
    "`convert`, 10 KB": { args: [CLI, "convert", typical, "--to", "proto"] },
    "the plugin, one file": {
      args: [PLUGIN],
      input: request("examples/proto", ["acme/orders/v1/order.proto"], ""),
    },
    "`validate`, one document": {
      args: [CLI, "validate", scratch("one.json", eventAt(1)), "-s", scratch("event.json", EVENT_SCHEMA)],
    },
  };
  for (const [name, job] of Object.entries(jobs))
    printRow(name, measure(job, 11), "`node -e 0`", measure({ args: ["-e", "0"] }, 11));
}

/** The first schemas that each peer handles, of those without a reference that it would fetch. */
export function converters(): void {
  const local = corpus().filter((path) => !/"\$ref"\s*:\s*"[^#]/.test(readFileSync(path, "utf8")));
  const peers: [name: string, target: string, args: (path: string) => string[]][] = [
    ["json-schema-to-avro", "avro", (path) => [script("convert-with.cjs"), "json-schema-to-avro", path]],
    ["jsonschema-protobuf", "proto", (path) => [script("convert-with.cjs"), "jsonschema-protobuf", path]],
    ["json-schema-to-typescript", "typescript", (path) => [peer("json2ts"), path]],
    [
      "quicktype",
      "typescript",
      (path) => [
        peer("quicktype"),
        "--telemetry",
        "disable",
        "-s",
        "schema",
        "-l",
        "ts",
        "--just-types",
        path,
      ],
    ],
  ];
  const total = (all: Measurement[]): Measurement => ({
    seconds: all.reduce((sum, { seconds }) => sum + seconds, 0),
    megabytes: Math.max(...all.map(({ megabytes }) => megabytes)),
  });
  for (const [name, target, argsFor] of peers) {
    const [ours, theirs]: [Measurement[], Measurement[]] = [[], []];
    for (const path of local.filter((_, index) => index % 5 === 0)) {
      if (ours.length === SAMPLE_SIZE) break;
      try {
        theirs.push(measure({ args: argsFor(path) }, 1));
      } catch {
        continue;
      }
      ours.push(measure({ args: [CLI, "convert", path, "--to", target] }, 1));
    }
    if (ours.length === 0) throw new Error(`${name} handles no schema.`);
    printRow(`\`convert --to ${target}\`, ${ours.length} schemas`, total(ours), name, total(theirs));
  }
  printRow(
    `${corpus().length} schemas to three targets, one process`,
    measure({ args: [script("convert-all.mjs"), ...corpus()] }, 1),
  );
}

/** Google's own test files do not compile beside the rest. */
export function plugin(): void {
  const root = "node_modules/google-proto-files";
  const names = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((path) =>
    /^google\/(?!protobuf\/).*\.proto$/.test(path),
  );
  const ours = measure({ args: [PLUGIN], input: request(root, names, "target=json") }, 1);
  printRow(
    `the plugin, ${names.length} Google files`,
    ours,
    "protoc-gen-es, stopped at 300 s",
    measure({ args: [peer("protoc-gen-es")], input: request(root, names, "target=ts"), patience: 300 }, 1),
  );
}

export function growth(): void {
  const times = <T>(count: number, make: (index: number) => T): T[] =>
    Array.from({ length: count }, (_, index) => make(index));
  const record = (entries: [string, object][]) => ({
    type: "object",
    properties: Object.fromEntries(entries),
  });
  const makers: Record<string, (count: number) => object> = {
    types: (count) => ({
      $defs: Object.fromEntries(times(count, (index) => [`T${index}`, record([["a", { type: "string" }]])])),
    }),
    properties: (count) => record(times(count, (index) => [`p${index}`, { type: "string" }])),
    "union branches": (count) => ({
      oneOf: times(count, (index) => ({ ...record([["kind", { const: `k${index}` }]]), required: ["kind"] })),
    }),
  };
  for (const [name, make] of Object.entries(makers)) {
    const [small, large] = [500, 5000].map((count) =>
      measure({ args: [CLI, "convert", scratch("grown.json", make(count)), "--to", "proto"] }, 1),
    );
    if (large) printRow(`5,000 ${name}`, large, "500", small);
  }
}
