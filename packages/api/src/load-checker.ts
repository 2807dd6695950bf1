import type { Satisfies } from "@schemaport/codec";
import {
  coreCatalogue,
  type Host,
  type Model,
  only,
  prettyJson,
  type Report,
  type Source,
  targetOf,
  typesIn,
  wholeFile,
} from "@schemaport/core";
import type { Checker } from "@schemaport/validate";
import { familyOf } from "./detect.js";
import { readSchemas, toJsonSchema } from "./formats.js";
import type { GraphqlInputOptions } from "./names.js";
import { DIALECT_NAMES } from "./names.js";

export interface CheckerRequest {
  readonly host: Host;
  readonly report: Report;
  readonly from?: string | undefined;
  readonly root?: string | undefined;
  readonly graphql?: GraphqlInputOptions | undefined;
  readonly includes?: readonly string[] | undefined;
  /** A GraphQL operation, whose responses are the documents. */
  readonly operation?: Source | undefined;
  readonly formats: boolean;
}

/** One root type of a schema in any format that `convert` reads, with the means to judge its values. */
export interface Contract {
  readonly checker: Checker;
  readonly satisfies: Satisfies;
  readModel(): Promise<Model>;
}

export async function loadContract(source: Source, request: CheckerRequest): Promise<Contract> {
  const { loadChecker, partJudge } = await import("@schemaport/validate");
  const { operation } = request;
  if (operation) {
    const content = await (await import("./operation-schema.js")).responseSchema(source, operation, request);
    return loadContract(
      { ...operation, file: "response.json", content },
      { ...request, from: "jsonschema", root: undefined, operation: undefined },
    );
  }
  if (familyOf([source], request.from) === "jsonschema") {
    const loaded = await loadChecker(source, {
      ...request,
      dialect: dialectOf(request),
      isGate: request.root === undefined,
    });
    const readModel = async () =>
      (await import("@schemaport/jsonschema")).buildModel(loaded.schemas, [], {
        report: request.report,
        root: request.root ?? "#",
      });
    return { checker: loaded.checker, satisfies: partJudge(loaded, request.formats), readModel };
  }
  const model = withLoneRoot(await readSchemas([source], { ...request, wholeModules: false }));
  if (model.roots.length !== 1) {
    const names = model.roots.slice(0, 10).map(({ names: [name] }) => name);
    const problem = `This file declares several types. Pick one with --root: ${names.join(", ")}${model.roots.length > 10 ? ", …" : ""}.`;
    throw coreCatalogue.error("unknown-root", wholeFile(source.file), { problem });
  }
  const derived = {
    uri: "file:///derived.json",
    file: "derived.json",
    content: prettyJson(await toJsonSchema(model)),
  };
  const { checker } = await loadChecker(derived, {
    host: request.host,
    report: () => undefined,
    formats: request.formats,
  });
  return { checker, satisfies: () => true, readModel: async () => model };
}

/** Of several types, the one that no other uses is the document. */
function withLoneRoot(model: Model): Model {
  const used = new Set(
    [...model.definitions.values()].flatMap((one) =>
      typesIn(one)
        .map(targetOf)
        .filter((target) => target !== one.id),
    ),
  );
  const root = only(
    model.roots.length === 1 ? model.roots : model.roots.filter(({ type }) => !used.has(targetOf(type))),
  );
  return root ? { ...model, roots: [{ ...root, role: "document" }], services: [] } : model;
}

/** Rejects when a schema file has any fault. */
export async function checkSchemaSource(source: Source, request: CheckerRequest): Promise<void> {
  if (request.operation) await loadContract(source, request);
  else if (familyOf([source], request.from) !== "jsonschema")
    await readSchemas([source], { ...request, report: () => undefined, wholeModules: false });
  else
    await (await import("@schemaport/validate")).checkSchema(source, {
      ...request,
      dialect: dialectOf(request),
    });
}

function dialectOf({ from }: CheckerRequest) {
  return DIALECT_NAMES.find((name) => name === from);
}
