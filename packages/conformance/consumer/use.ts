// Compiled and run in an empty project, against the installed package.
import { type ConvertResult, convert, type Diagnostic } from "schemaport";

const schema = { title: "Person", type: "object", properties: { name: { type: "string" } } } as const;
const result: ConvertResult = await convert(schema, { to: "proto" });
const diagnostics: readonly Diagnostic[] = result.diagnostics;
console.log(result.files[0]?.content, diagnostics.length);

// @ts-expect-error: the types are real, so an unknown target does not compile.
await convert(schema, { to: "xml" }).catch(() => undefined);
