import { type Diagnostic, DiagnosticLog } from "@schemaport/core";
import { type DialectName, dialects } from "@schemaport/dialects/descriptions";
import type { DialectDescription, SchemaIn } from "@schemaport/dialects/types";
import { type Fallback, withFallback } from "./fallback.js";
import { memoryHost, sourceOf } from "./memory-host.js";
import type { GraphqlInputOptions } from "./names.js";
import { INPUT_FORMATS, type InputFormat } from "./names.js";
import { invalidOption, oneOf } from "./options.js";
import { fromProvider } from "./provider-input.js";
import type { Side } from "./standard-input.js";

type Dialects = Readonly<Record<string, DialectDescription>>;

export interface TranslateOptions<To = DialectName | DialectDescription, Own extends Dialects = Dialects> {
  readonly to: To;
  /** Overrides what the schema says of itself. */
  readonly from?: InputFormat | (keyof Own & string) | DialectDescription | undefined;
  /** Your own dialects, by the names that `to` and `from` may use. */
  readonly dialects?: Own | undefined;
  /** The schemas that references lead to, by URI. The result holds what it needs of them. */
  readonly schemas?: Readonly<Record<string, unknown>> | undefined;
  /** The one named schema to translate, by key or by JSON Pointer. */
  readonly root?: string | undefined;
  readonly graphql?: GraphqlInputOptions | undefined;
  readonly side?: Side | undefined;
  readonly fallback?: Fallback | undefined;
}

export interface TranslateResult<Schema = Record<string, unknown>> {
  readonly schema: Schema;
  readonly diagnostics: readonly Diagnostic[];
  /** Turns a provider's answer into a document of the source schema. For other dialects it changes nothing. */
  restore(answer: unknown): unknown;
}

/** The type of a schema in a dialect, which is given by its name or its description. */
export type SchemaOf<To, Own extends Dialects = Record<never, never>> = To extends DialectDescription
  ? SchemaIn<To>
  : To extends keyof Own
    ? SchemaIn<Own[To]>
    : To extends DialectName
      ? SchemaIn<(typeof dialects)[To]>
      : never;

/**
 * Translates any schema that `convert` takes into one self-contained schema of a dialect.
 * Rejects with a `SchemaportError` when the schema or the options are at fault, or a fallback says so.
 */
export async function translate<
  const To extends DialectName | DialectDescription | (keyof Own & string),
  const Own extends Dialects = Record<never, never>,
>(schema: unknown, options: TranslateOptions<To, Own>): Promise<TranslateResult<SchemaOf<To, Own>>> {
  const { to, from, schemas, root, side, graphql, fallback, dialects: own = {} as Dialects } = { ...options };
  const described = typeof from === "string" ? (Object.hasOwn(own, from) ? own[from] : undefined) : from;
  const format = described ? formatOf(described) : from && oneOf("input format", from, INPUT_FORMATS);
  const target = descriptionOf(to, { ...dialects, ...own });
  const { translateSources } = await import("./translate-sources.js");
  const log = new DiagnosticLog();
  const input = await fromProvider([sourceOf(schema, "schema", side)], format, log.report);
  const translated = await translateSources(input.sources, target, {
    from: input.from,
    root,
    graphql,
    host: memoryHost(schemas),
    report: withFallback(log.report, fallback),
  });
  return { ...translated, schema: translated.schema as SchemaOf<To, Own>, diagnostics: log.list() };
}

function formatOf(dialect: DialectDescription): string {
  return dialect.kind === "provider" && dialect.upperCaseTypes ? "gemini-openapi" : dialect.readAs;
}

function descriptionOf(given: string | DialectDescription, known: Dialects): DialectDescription {
  const dialect = typeof given === "object" ? given : known[oneOf("dialect", given, Object.keys(known))];
  if (!dialect?.keywords || !/^(schema|provider)$/.test(dialect.kind))
    throw invalidOption(
      'A dialect needs a whole description. Spread a built-in one, as in { ...dialects["draft-07"] }.',
    );
  const needed = [
    "type",
    "enum",
    "items",
    "properties",
    "required",
    ...(dialect.kind === "schema" ? ["$ref", "allOf"] : ["anyOf", "description"]),
  ];
  if (dialect.kind === "provider" && dialect.recursion !== "nowhere") needed.push("$ref");
  const missing = needed.find((keyword) => !Reflect.get(dialect.keywords, keyword));
  if (missing)
    throw invalidOption(
      `The dialect ${dialect.name} lacks "${missing}", which the rewrites need. Turn it on.`,
    );
  return dialect;
}
