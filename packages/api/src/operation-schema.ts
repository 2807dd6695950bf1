import { prettyJson, type Source } from "@schemaport/core";
import { decodeText } from "@schemaport/documents";
import { loadSchema, Planner, planToJsonSchema, readOperation, scalarJsonSchemas } from "@schemaport/graphql";
import type { CheckerRequest } from "./load-checker.js";

/** The JSON Schema of an operation's responses, as they come for the document exactly as it is written. */
export async function responseSchema(
  sources: readonly Source[],
  operationFile: Source,
  { root, graphql = {}, report }: CheckerRequest,
): Promise<string> {
  const schema = await loadSchema(sources, report);
  const request = { kind: "operation", name: root, file: operationFile.file, transforms: [] } as const;
  const operation = readOperation(schema, decodeText(operationFile), request);
  const plan = new Planner(schema, operation, scalarJsonSchemas(graphql), undefined).data();
  return prettyJson(planToJsonSchema(plan, { isRuntime: false, isResponse: true, definitions: "$defs" }));
}
