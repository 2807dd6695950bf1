import {
  expected,
  groupBy,
  type JsonObject,
  type Model,
  type OutputFile,
  prettyJson,
  type Source,
  snakeCase,
  wordsOf,
} from "@schemaport/core";
import {
  type Lose,
  linkDefinitions,
  type Reshaped,
  reshapeModel,
  rewriteFiles,
  rewriteSchema,
} from "@schemaport/dialects";
import type { DialectDescription, SchemaDialect } from "@schemaport/dialects/types";
import {
  type Dialect,
  isDialect,
  loadSchemas,
  refuseNonSchema,
  type SchemaSet,
} from "@schemaport/jsonschema/resolved";
import { derivedSource } from "./derived-schema.js";
import { familyOf } from "./detect.js";
import { type ReadRequest, readSchemas } from "./formats.js";
import { invalidOption } from "./options.js";

export interface Translation extends Omit<ReadRequest, "wholeModules" | "report"> {
  readonly report: Lose;
  /** Refuses a file without any keyword, which on a command line is data given by mistake. */
  readonly refusesData?: boolean | undefined;
}

/** One self-contained schema. A provider's subset describes shapes, so it comes from the IR; other dialects never do. */
export async function translateSources(
  sources: readonly Source[],
  dialect: DialectDescription,
  request: Translation,
): Promise<Reshaped> {
  if (dialect.kind === "provider")
    return reshapeModel(await readForProvider(sources, request), dialect, request.report);
  const schemas = await load(sources, request, false);
  if (schemas.roots.length > 1 && schemas.inputs.length > 1)
    throw invalidOption(
      `Several inputs give several ${dialect.name} files. Add -o DIR, or pick one type with --root.`,
    );
  const file = expected(schemas.inputs[0], "input");
  const root = request.root === undefined && file.isApiDocument ? undefined : schemas.roots[0];
  return { schema: rewriteSchema(file, root, dialect, request.report), restore: (answer) => answer };
}

export async function translateToFiles(
  sources: readonly Source[],
  dialect: DialectDescription,
  request: Translation & { readonly single: boolean; readonly bundle?: boolean | undefined },
): Promise<OutputFile[]> {
  const print = ([path, schema]: [string, JsonObject]): OutputFile => ({
    path,
    content: `${prettyJson(schema)}\n`,
  });
  const isJsonSchema = familyOf(sources, request.from) === "jsonschema";
  if (request.single || request.root !== undefined) {
    const name = request.single
      ? stemOf(sources[0])
      : snakeCase(wordsOf(request.root ?? "")) || stemOf(sources[0]);
    return [print([`${name}.json`, (await translateSources(sources, dialect, request)).schema])];
  }
  if (dialect.kind === "schema" && isJsonSchema && !request.bundle)
    return [...rewriteFiles(await load(sources, request, true), dialect, request.report)].map(print);

  const each = await (dialect.kind === "schema"
    ? bundles(sources, dialect, request)
    : perRoot(sources, dialect, request));
  const clash = each.find(
    ([name], index) => each.findIndex(([other]) => other.toLowerCase() === name.toLowerCase()) < index,
  );
  if (clash)
    throw invalidOption(
      `Two inputs would both be written to ${clash[0]}.json. Convert them into separate folders.`,
    );
  return each.map(([name, schema]) => print([`${name}.json`, schema]));
}

type Translated = [name: string, schema: JsonObject];

async function bundles(
  sources: readonly Source[],
  dialect: SchemaDialect,
  request: Translation,
): Promise<Translated[]> {
  const { inputs } = await load(sources, request, false);
  return inputs.map((file) => [
    stemOf(file),
    rewriteSchema(file, file.isApiDocument ? undefined : file.places.get(""), dialect, request.report),
  ]);
}

async function perRoot(
  sources: readonly Source[],
  dialect: Exclude<DialectDescription, SchemaDialect>,
  request: Translation,
): Promise<Translated[]> {
  const model = await readForProvider(sources, request);
  return [...groupBy(model.roots, ({ module }) => module.name)].map(([name, roots]) => [
    name,
    reshapeModel({ ...model, roots }, dialect, request.report).schema,
  ]);
}

function readForProvider(sources: readonly Source[], request: Translation): Promise<Model> {
  return readSchemas(sources, { ...request, wholeModules: false, quotesLogic: true });
}

async function load(
  sources: readonly Source[],
  request: Translation,
  wholeFiles: boolean,
): Promise<SchemaSet> {
  const { from = "" } = request;
  if (familyOf(sources, request.from) !== "jsonschema") {
    const model = await readSchemas(sources, { ...request, wholeModules: false });
    return load(
      [await derivedSource(model, expected(sources[0], "input"))],
      { ...request, from: "jsonschema", root: undefined },
      false,
    );
  }
  const dialect: Dialect | undefined = isDialect(from) ? from : undefined;
  const schemas = await loadSchemas(sources, { ...request, dialect, wholeDocuments: true });
  if (request.refusesData && request.root === undefined) schemas.inputs.forEach(refuseNonSchema);
  await linkDefinitions(schemas, wholeFiles);
  return schemas;
}

function stemOf(source: Pick<Source, "uri"> | undefined): string {
  const name = decodeURIComponent(source?.uri.replace(/^.*\//, "") ?? "");
  return name.replace(/(\.(jsonc?|ya?ml|avsc|avro|proto|thrift|binpb|graphqls?|gql))+$/i, "") || "schema";
}
