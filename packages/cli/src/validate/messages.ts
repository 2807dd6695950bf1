import { appendPointer, coreCatalogue, didYouMean, entriesOf, isJsonObject, quote } from "@schemaport/core";
import { parseDocument } from "@schemaport/documents";
import type { Messages } from "@schemaport/validate";
import { readSource } from "../read-file.js";

/** A table of message templates by code, from JSON or YAML. */
export async function readMessages(path: string): Promise<Messages> {
  const document = await parseDocument(await readSource(path), () => undefined);
  const refuse = (pointer: string, problem: string): never => {
    throw coreCatalogue.error("invalid-option", document.locate(pointer), { problem });
  };
  if (!isJsonObject(document.value))
    return refuse(
      "",
      '--messages takes an object of templates by code, such as {"required": "Fehlt: {property}"}.',
    );
  const codes = Object.keys((await import("@schemaport/validate")).validateCatalogue.entries);
  const templates = entriesOf(document.value).map(([code, template]) => {
    if (!codes.includes(code))
      refuse(
        appendPointer("", code),
        `No issue has the code ${quote(code)}.${didYouMean(code, codes) || " Codes are keywords, such as minLength."}`,
      );
    return [
      code,
      typeof template === "string" ? template : refuse(appendPointer("", code), "A template is a string."),
    ];
  });
  return Object.fromEntries(templates);
}
