import {
  appendPointer,
  entriesOf,
  getMember,
  isJsonArray,
  isJsonObject,
  type Json,
  splitPointer,
} from "@schemaport/core";
import { percentDecode } from "./uri.js";

const METHOD = /^(get|put|post|delete|options|head|patch|trace)$/;
const UNSPOKEN = /^(paths|webhooks|content|parameters|responses)$/;
const DEEPEST = 12;

/** The pointers of the schemas in an API document's operations, by names such as `/pets POST requestBody application/json`. */
export function schemasInOperations(document: Json): Map<string, string> {
  const found = new Map<string, string>();
  const visit = (value: Json | undefined, pointer: string, words: readonly string[], depth: number): void => {
    if (depth > DEEPEST) return;
    const reference = getMember(value, "$ref");
    if (typeof reference === "string" && reference.startsWith("#/")) {
      const target = percentDecode(reference.slice(1));
      visit(splitPointer(target).reduce<Json | undefined>(getMember, document), target, words, depth + 1);
    } else if (isJsonArray(value)) {
      for (const [index, item] of value.entries())
        visit(item, appendPointer(pointer, index), words, depth + 1);
    } else if (isJsonObject(value)) {
      const own = typeof value.in === "string" ? [...words, `${value.in} ${value.name}`] : words;
      for (const [key, member] of entriesOf(value)) {
        const word = METHOD.test(key) ? [key.toUpperCase()] : UNSPOKEN.test(key) ? [] : [key];
        if (key === "schema") found.set(own.join(" "), appendPointer(pointer, key));
        else if (!/^(x-|examples?$|links$)/.test(key))
          visit(member, appendPointer(pointer, key), [...own, ...word], depth + 1);
      }
    }
  };
  for (const key of ["paths", "webhooks"]) visit(getMember(document, key), `/${key}`, [], 0);
  return found;
}
