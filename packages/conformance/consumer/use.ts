// Compiled and run in an empty project, against the installed package.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { type DocumentNode, parse } from "graphql";
import { type ConvertResult, compile, convert, type Diagnostic, dialects, translate } from "schemaport";
import { graphqlValidators } from "schemaport/graphql";

const schema = { title: "Person", type: "object", properties: { name: { type: "string" } } } as const;
const result: ConvertResult = await convert(schema, { to: "proto" });
const diagnostics: readonly Diagnostic[] = result.diagnostics;
console.log(result.files[0]?.content, diagnostics.length);

// @ts-expect-error: the types are real, so an unknown target does not compile.
await convert(schema, { to: "xml" }).catch(() => undefined);

const person = await compile(schema);
const standard: StandardSchemaV1<{ name?: string }> & StandardJSONSchemaV1 = person;
const checked = person["~standard"].validate({ name: "Ada" });
if (!checked.issues) console.log(checked.value.name?.toUpperCase(), standard["~standard"].vendor);
// @ts-expect-error: the type comes from the schema.
if (!checked.issues) console.log(checked.value.name satisfies number | undefined);

const length = person
  .transform(({ name = "" }) => name.length)
  .fallback(null)
  ["~standard"].validate(1);
if (!length.issues) console.log(length.value satisfies number | null);
const pending = person.check(async () => true)["~standard"].validate({});
// @ts-expect-error: after an asynchronous step, the result must be awaited.
console.log(pending.issues);

const given = (await compile<{ id: number }>(JSON.parse("{}")))["~standard"].validate({ id: 1 });
if (!given.issues) console.log(given.value.id satisfies number);
console.log(
  (await compile(JSON.parse("{}")))["~standard"].validate(1),
  (await compile({ type: "string" } as object))["~standard"].vendor,
);

const older = (await translate({ const: 1 }, { to: "draft-04" })).schema;
export const flag: boolean | undefined = older.exclusiveMinimum;
// @ts-expect-error Draft 4 has no const.
older.const;
const mine = {
  ...dialects["draft-07"],
  keywords: { ...dialects["draft-07"].keywords, pattern: false },
} as const;
const own = (await translate({}, { to: "mine", dialects: { mine } })).schema;
export const named: object | undefined = own.definitions;
// @ts-expect-error This dialect has turned pattern off.
own.pattern;

const query: DocumentNode & { __apiType?: (variables: { id: string }) => { name: string } } =
  parse("{ name }");
const answer = graphqlValidators("type Query { name: String! }").data(query)["~standard"].validate({});
export const petName: string | undefined = answer.issues ? undefined : answer.value.name;
