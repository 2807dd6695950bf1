import { expected, type Model, prettyJson, type Report, type Source } from "@schemaport/core";
import { decodeText, parseJson } from "@schemaport/documents";
import { modulesFor, pickNamed } from "@schemaport/lowering";
import { isContainer, schemaInHeader } from "../codec/header.js";
import type { AvroText } from "../write/write.js";
import { type AvroSource, parseAvro } from "./parse.js";
import { IrBuilder } from "./to-ir.js";
import { type AvroType, branchesOf } from "./tree.js";

/** A record in a record takes up to this many levels of JSON, since Avro defines each type inside its first user. */
const JSON_LEVELS_PER_TYPE = 4;

export interface AvroReadOptions {
  readonly report: Report;
  readonly root?: string | undefined;
}

/** Reads `.avsc` files, and the schemas in the headers of data files. */
export function readAvro(sources: readonly Source[], { report, root }: AvroReadOptions): Model {
  const types = parseAvro(sources.map((source) => avroSourceOf(source, report)));
  const modules = modulesFor(sources);
  const builder = new IrBuilder(({ file }) => expected(modules.get(file), "module"), report);
  if (root !== undefined) {
    const named = [...namedIn(types)].map((type) => ({ type, name: type.name, fullName: type.fullName }));
    return builder.model([builder.root(pickNamed(named, root, sources).type, "document", root)]);
  }
  const roots = types.flatMap((type, index) => {
    const name = modules.get(sources[index]?.file ?? "")?.name ?? "schema";
    // A union of named types at the top is how one file declares several.
    const isLibrary =
      type.kind === "union" &&
      !isContainer(sources[index]?.content) &&
      type.branches.every(({ kind }) => kind === "record" || kind === "enum");
    return isLibrary
      ? branchesOf(type).map((branch) => builder.root(branch, "member", name))
      : [builder.root(type, "document", name)];
  });
  const [source] = sources;
  const text = source && sources.length === 1 ? textOf(source) : undefined;
  const native: AvroText | undefined =
    text === undefined ? undefined : { format: "avro", text: `${text.replace(/\r\n?/g, "\n").trim()}\n` };
  return { ...builder.model(roots), native };
}

/** Comments are no part of Avro, so a file with any is written anew. */
function textOf({ file, content }: Pick<Source, "file" | "content">): string | undefined {
  if (isContainer(content)) return prettyJson(avroSourceOf({ file, content }, () => undefined).value);
  try {
    const text = decodeText({ file, content });
    return JSON.parse(text) && text;
  } catch {
    return undefined;
  }
}

export function avroSourceOf(
  { file, content }: Pick<Source, "file" | "content">,
  report: Report,
): AvroSource {
  const text = isContainer(content) ? schemaInHeader(content, file) : decodeText({ file, content });
  const document = parseJson(text, file, report, 1, JSON_LEVELS_PER_TYPE);
  return { value: document.value, locate: (pointer) => document.locate(pointer, "value") };
}

function* namedIn(types: readonly AvroType[]): Generator<AvroType & { name: string; fullName: string }> {
  const seen = new Set(types);
  for (const type of seen) {
    if (type.kind === "record" || type.kind === "enum") yield type;
    const inner =
      type.kind === "record"
        ? type.fields.map((field) => field.type)
        : type.kind === "array"
          ? [type.items]
          : type.kind === "map"
            ? [type.values]
            : branchesOf(type);
    for (const one of inner) seen.add(one);
  }
}
