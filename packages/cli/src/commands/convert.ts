import { INPUT_FORMATS, TARGETS } from "@schemaport/api/internal";
import type { Command, Flags, FlagValues } from "../command.js";
import { REFERENCE_FLAGS } from "../file-host.js";
import { GRAPHQL_FLAGS } from "../graphql-flags.js";
import { MAPPING_FLAGS } from "../mapping-flags.js";
import { runConvert } from "./run-convert.js";

const FIXED_TARGET_FLAGS = {
  out: {
    short: "o",
    value: "DIR",
    help: "Write files and the lock to DIR. Without it, one document goes to standard output.",
  },
  from: { value: "FORMAT", help: `Override the detected format: ${INPUT_FORMATS.join(", ")}.` },
  ...MAPPING_FLAGS,
  side: {
    value: "SIDE",
    help: "Of a module's schemas, take the input side (the default) or the output side.",
  },
  protovalidate: { help: "Turn constraints into buf.validate options in Protobuf output." },
  strict: { help: "Exit 1 on any loss, and write nothing." },
  allow: {
    value: "CODE",
    repeats: true,
    help: "Accept and hide one kind of loss. Repeat it, or list codes with commas.",
  },
  lock: { value: "FILE", help: "Keep names and numbers in FILE. The default is DIR/schemaport.lock.json." },
  check: { help: "Exit 1 if the output or the lock is out of date, and write nothing." },
  watch: { help: "Convert again whenever an input changes." },
  report: { value: "FILE", help: "Write every diagnostic to FILE as JSON." },
  ...REFERENCE_FLAGS,
} as const satisfies Flags;

const FLAGS = {
  to: {
    short: "t",
    value: "TARGET",
    repeats: true,
    help: `${TARGETS.join(", ")}. List several with commas.`,
  },
  bundle: { help: "Give each JSON Schema file all that it refers to, as standard output always has." },
  ...FIXED_TARGET_FLAGS,
  "snowflake-format": {
    value: "FORMAT",
    help: "The files that Snowflake loads: parquet (the default) or avro.",
  },
  "snowflake-load": {
    value: "WAY",
    help: "names (the default), select for casts and a source-file column, or variant for one column.",
  },
  ...GRAPHQL_FLAGS,
  "graphql-layout": {
    value: "LAYOUT",
    help: "Describe a GraphQL type's values (the default), or its fields with return and arguments.",
  },
} as const satisfies Flags;

export type ConvertFlags = FlagValues<typeof FLAGS>;

const DETAILS = [
  "An INPUT is a JSON Schema or an OpenAPI document in JSON or YAML, an Avro schema or data file, a .proto file, a descriptor set or a Buf image, Thrift IDL, GraphQL SDL or an introspection result, a folder or a glob of them, or - for standard input. A JavaScript or TypeScript module is run, and --root picks one of its exports.",
  "Exit codes: 0 done; 1 a loss under --strict, or stale output under --check; 2 could not run.",
];

export const convert: Command<typeof FLAGS> = {
  summary: "Convert schemas to another format or dialect.",
  usage: "INPUT... --to TARGET[,TARGET...] [-o DIR] [options]",
  details: DETAILS,
  flags: FLAGS,
  examples: [
    "order.json --to proto",
    "schemas/ --to avro,proto,thrift --package acme.v1 -o gen",
    "openapi.yaml --root Pet --to avro --lossless",
  ],
  run: runConvert,
};

export function convertTo(target: string, title: string): Command<typeof FIXED_TARGET_FLAGS> {
  return {
    summary: `Convert JSON Schema to ${title}. This is schemaport convert --to ${target}.`,
    usage: "INPUT... [-o DIR] [options]",
    details: DETAILS,
    flags: FIXED_TARGET_FLAGS,
    examples: ["order.json", "schemas/ --package acme.v1 -o gen"],
    run: (inputs, flags) =>
      runConvert(inputs, {
        ...flags,
        to: [target],
        bundle: false,
        scalar: [],
        "graphql-id": undefined,
        "graphql-layout": undefined,
        "snowflake-format": undefined,
        "snowflake-load": undefined,
      }),
  };
}
