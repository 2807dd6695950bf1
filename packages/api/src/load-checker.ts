import type { Satisfies } from "@schemaport/codec";
import {
  coreCatalogue,
  type DefinitionId,
  definitionOf,
  expected,
  type Host,
  isDefined,
  type Model,
  only,
  type Report,
  reachable,
  type Source,
  targetOf,
  typesIn,
  wholeFile,
} from "@schemaport/core";
import type { Checker } from "@schemaport/validate";
import { derivedSource } from "./derived-schema.js";
import { familyOf } from "./detect.js";
import { readSchemas } from "./formats.js";
import type { GraphqlInputOptions } from "./names.js";
import { DIALECT_NAMES } from "./names.js";
import { fromProvider } from "./provider-input.js";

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

export async function loadContract(given: readonly Source[], asked: CheckerRequest): Promise<Contract> {
  const { loadChecker, partJudge } = await import("@schemaport/validate");
  const { operation } = asked;
  if (operation) {
    const content = await (await import("./operation-schema.js")).responseSchema(given, operation, asked);
    return loadContract([{ ...operation, file: "response.json", content }], {
      ...asked,
      from: "jsonschema",
      root: undefined,
      operation: undefined,
    });
  }
  const { sources, from } = await fromProvider(given, asked.from, asked.report);
  const request = { ...asked, from };
  if (familyOf(sources, from) === "jsonschema") {
    const loaded = await loadChecker(sources, {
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
  const source = expected(sources[0], "input");
  const model = withLoneRoot(await readSchemas(sources, { ...request, wholeModules: false }));
  if (model.roots.length !== 1) {
    const names = model.roots.slice(0, 10).map(({ names: [name] }) => name);
    const problem = `This declares several types. Pick one with --root: ${names.join(", ")}${model.roots.length > 10 ? ", …" : ""}.`;
    throw coreCatalogue.error("unknown-root", wholeFile(source.file), { problem });
  }
  const { checker } = await loadChecker([await derivedSource(model, source)], {
    host: request.host,
    report: () => undefined,
    formats: request.formats,
  });
  return { checker, satisfies: () => true, readModel: async () => model };
}

/** Of several types, the document is the one that holds all the others, and that none of them holds. */
function withLoneRoot(model: Model): Model {
  const usedBy = (id: DefinitionId): DefinitionId[] =>
    typesIn(definitionOf(model, id))
      .map(targetOf)
      .filter(isDefined)
      .filter((target) => target !== id);
  const used = new Set([...model.definitions.keys()].flatMap(usedBy));
  const root = only(model.roots) ?? only(model.roots.filter(({ type }) => !used.has(targetOf(type) ?? "")));
  const held = reachable([root && targetOf(root.type)].filter(isDefined), usedBy);
  const holdsAll = model.roots.every((other) => other === root || held.has(targetOf(other.type) ?? ""));
  return root && holdsAll ? { ...model, roots: [{ ...root, role: "document" }], services: [] } : model;
}

/** Rejects when a schema file has any fault. */
export async function checkSchemaSources(given: readonly Source[], asked: CheckerRequest): Promise<void> {
  const { sources, from } = await fromProvider(given, asked.from, asked.report);
  const request = { ...asked, from };
  if (request.operation) await loadContract(sources, request);
  else if (familyOf(sources, from) !== "jsonschema")
    await readSchemas(sources, { ...request, report: () => undefined, wholeModules: false });
  else
    await (await import("@schemaport/validate")).checkSchema(sources, {
      ...request,
      dialect: dialectOf(request),
    });
}

function dialectOf({ from }: CheckerRequest) {
  return DIALECT_NAMES.find((name) => name === from);
}
