import { once } from "node:events";
import {
  BINARY_FORMATS,
  invalidOption,
  isAvroContainer,
  isParquet,
  oneOf,
  readAvroFile,
  readParquetFile,
} from "@schemaport/api/internal";
import { DiagnosticLog, type Json, wholeFile } from "@schemaport/core";
import { type Chunks, jsonText, peek } from "@schemaport/documents";
import { standardOutput } from "@schemaport/runtime";
import { catalogue } from "../catalogue.js";
import { type Command, EXIT, type ExitCode, type Flags, type FlagValues } from "../command.js";
import { nameOf, progressFor, seekable, streamOf } from "../data-files.js";
import { FileHost, REFERENCE_FLAGS } from "../file-host.js";
import { statOf } from "../find-inputs.js";
import { transcoderFor } from "../load-transcoder.js";
import { MAPPING_FLAGS } from "../mapping-flags.js";
import { printDiagnostics } from "../terminal.js";

const FLAGS = {
  schema: {
    short: "s",
    value: "SCHEMA",
    help: "The schema of the documents. An Avro or Parquet file needs none.",
  },
  from: {
    value: "FORMAT",
    help: `${BINARY_FORMATS.join(", ")}. The default goes by the file's start or its extension.`,
  },
  ...MAPPING_FLAGS,
  lock: { value: "FILE", help: "Take names and numbers from this lock." },
  ...REFERENCE_FLAGS,
} as const satisfies Flags;

type DecodeFlags = FlagValues<typeof FLAGS>;

export const decode: Command<typeof FLAGS> = {
  summary: "Print an Avro, Parquet, Protobuf or Thrift file as JSON Lines.",
  usage: "FILE [--schema SCHEMA] [--from FORMAT] [options]",
  details: [
    "FILE may be - for standard input. Protobuf and Thrift files need the schema, the lock and the mapping flags that they were written with.",
    "Exit codes: 0 done; 2 could not run, as with a file that is cut short or damaged.",
  ],
  flags: FLAGS,
  examples: ["orders.avro", "orders.pb --schema order.json --lock gen/schemaport.lock.json"],
  run: runDecode,
};

async function runDecode(args: readonly string[], flags: DecodeFlags): Promise<ExitCode> {
  const [path, extra] = args;
  if (path === undefined || extra !== undefined)
    throw invalidOption("Name one file to decode, or - for standard input. See schemaport decode --help.");
  if (flags.lock !== undefined && !statOf(flags.lock))
    throw catalogue.error("cannot-read", wholeFile(flags.lock), {
      cause: "There is no such lock. Check the path.",
    });
  const progress = progressFor([path]);
  const log = new DiagnosticLog();
  let count = 0;
  try {
    for await (const values of await open(path, streamOf(path, progress), flags, log)) {
      count += values.length;
      const hasRoom = standardOutput.stream.write(values.map((value) => `${jsonText(value)}\n`).join(""));
      // A reader such as `head` may have gone.
      if (!hasRoom && !(await once(standardOutput.stream, "drain").catch(() => undefined))) break;
      if (!standardOutput.isTerminal) progress.update(nameOf(path), count);
    }
  } finally {
    progress.clear();
    printDiagnostics(
      log.list().map((diagnostic) => ({ ...diagnostic, file: diagnostic.file || nameOf(path) })),
    );
  }
  return EXIT.done;
}

async function open(
  path: string,
  source: Chunks,
  flags: DecodeFlags,
  log: DiagnosticLog,
): Promise<AsyncIterable<Json[]>> {
  const [head, stream] = await peek(source, ({ length }) => length >= 4);
  const chunks = seekable(path, stream);
  const format = oneOf("format", flags.from ?? formatOf(path, head), BINARY_FORMATS);
  if (format !== "avro" && isAvroContainer(head))
    throw invalidOption(`${nameOf(path)} is an Avro file. Leave --from out.`);
  const { schema } = flags;
  if (schema === undefined && format === "avro") return readAvroFile(chunks, nameOf(path));
  if (schema === undefined && format === "parquet") return readParquetFile(chunks, nameOf(path));
  if (schema === undefined)
    throw invalidOption(`A ${format} file does not hold its schema. Add --schema SCHEMA.`);
  const { transcoder, diagnostics } = await transcoderFor(path, new FileHost(flags), {
    ...flags,
    schema,
    format,
    formats: false,
    from: undefined,
  });
  for (const diagnostic of diagnostics) if (diagnostic.code === "lock-passed-over") log.report(diagnostic);
  return transcoder.wire.readFile(chunks, nameOf(path), log.report);
}

function formatOf(path: string, head: Uint8Array): string {
  if (isAvroContainer(head) || /\.avro$/i.test(path)) return "avro";
  if (isParquet(head) || /\.parquet$/i.test(path)) return "parquet";
  if (/\.(pb|binpb|proto|protobuf)$/i.test(path)) return "proto";
  if (/\.thrift$/i.test(path)) return "thrift";
  throw invalidOption(
    `Cannot tell the format of ${nameOf(path)}: it is no Avro or Parquet file. Add --from proto or --from thrift.`,
  );
}
