import type { Host, Report, Source } from "@schemaport/core";
import type { Checker } from "@schemaport/validate";
import { DIALECT_NAMES, INPUT_FORMATS } from "./names.js";
import { oneOf } from "./options.js";

export interface CheckerRequest {
  readonly host: Host;
  readonly report: Report;
  readonly from?: string | undefined;
  readonly root?: string | undefined;
  readonly formats: boolean;
}

/** A checker for a schema in any format that `convert` reads. */
export async function loadSchemaChecker(source: Source, request: CheckerRequest): Promise<Checker> {
  const { loadChecker } = await import("@schemaport/validate");
  return (await loadChecker(source, { ...request, dialect: dialectOf(request), isGate: true })).checker;
}

/** Rejects when a schema file has any fault. */
export async function checkSchemaSource(source: Source, request: CheckerRequest): Promise<void> {
  const { checkSchema } = await import("@schemaport/validate");
  await checkSchema(source, { ...request, dialect: dialectOf(request) });
}

function dialectOf({ from }: CheckerRequest) {
  const format = from === undefined ? undefined : oneOf("input format", from, INPUT_FORMATS);
  return DIALECT_NAMES.find((name) => name === format);
}
