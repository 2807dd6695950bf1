import { type Diagnostic, joinPointer } from "@schemaport/core";
import type { DataRecord } from "@schemaport/documents";
import type { Failure, Messages } from "@schemaport/validate";

/** Failures whose cause is a property's presence, not its value. */
const ABOUT_KEYS = new Set(["additionalProperties", "unevaluatedProperties", "propertyNames", "forbidden"]);

export type Describe = (failure: Failure, record: DataRecord) => Diagnostic;

/** Loads with the validator, so that other commands do not pay for it. */
export async function failureDescriber(messages: Messages | undefined): Promise<Describe> {
  const { toIssue } = await import("@schemaport/validate");
  return (failure, record) => {
    const { code, message } = toIssue(failure, messages);
    const { file, line, column, pointer } = record.locate(
      joinPointer(failure.path),
      ABOUT_KEYS.has(code) ? "key" : "value",
    );
    return { code, severity: "error", message, file, line, column, pointer };
  };
}
