import { toBinary } from "@bufbuild/protobuf";
import { CodeGeneratorResponseSchema } from "@bufbuild/protobuf/wkt";
import {
  countOf,
  type Diagnostic,
  describePosition,
  escapeCodeUnit,
  groupBy,
  VERSION,
} from "@schemaport/core";
import { REPORT_HELP } from "./options.js";
import { answer, createPlugin, type PluginDefinition } from "./plugin.js";

const EXAMPLES_PER_CODE = 3;

/** Serves protoc or buf, and explains itself to a person who runs it by hand. */
export function serve(definition: PluginDefinition): void {
  const [first] = process.argv.slice(2);
  if (first === "--version" || first === "-v") process.stdout.write(`${definition.name} ${VERSION}\n`);
  else if (first === "--help" || first === "-h" || (first === undefined && process.stdin.isTTY))
    process.stdout.write(helpFor(definition));
  else if (first !== undefined) {
    process.stderr.write(`${definition.name} takes no arguments: protoc and buf run it. See --help.\n`);
    process.exitCode = 2;
  } else {
    const chunks: Buffer[] = [];
    process.stdin.on("data", (chunk: Buffer) => chunks.push(chunk));
    process.stdin.on("end", () =>
      process.stdout.write(
        toBinary(
          CodeGeneratorResponseSchema,
          answer(createPlugin(definition, printWarnings), Buffer.concat(chunks)),
        ),
      ),
    );
  }
}

function printWarnings(diagnostics: readonly Diagnostic[]): void {
  for (const [code, group] of groupBy(
    diagnostics.filter(({ severity }) => severity === "warning"),
    (one) => one.code,
  )) {
    const lines = group
      .slice(0, EXAMPLES_PER_CODE)
      .map((one) =>
        `${describePosition(one)}: warning[${code}]: ${one.message}`.replace(/\p{Cc}/gu, escapeCodeUnit),
      );
    const rest = group.length - lines.length;
    if (rest > 0)
      lines.push(`  and ${countOf(rest, "more place")} with ${code}; the option report=FILE.json lists all`);
    process.stderr.write(`${lines.join("\n")}\n`);
  }
}

function helpFor({ name, summary, options }: PluginDefinition): string {
  const rows = Object.entries(options).map(
    ([option, { values, initial, isList, help }]) =>
      `  ${option}=${values.join("|")}\n      ${help}${isList ? " Join several with +." : ""} The default is ${initial.join("+")}.`,
  );
  return `${summary}

Usage with protoc:
  protoc --plugin=node_modules/.bin/${name} --${name.replace("protoc-gen-", "")}_out=gen FILE.proto

Usage with buf, in buf.gen.yaml:
  version: v2
  plugins:
    - local: node_modules/.bin/${name}
      out: gen
      strategy: all

Options, in opt or --${name.replace("protoc-gen-", "")}_opt:
${[...rows, `  report=FILE.json\n      ${REPORT_HELP}`].join("\n")}
`;
}
