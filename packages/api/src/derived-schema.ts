import { type Model, prettyJson, type Source } from "@schemaport/core";
import { toJsonSchema } from "./formats.js";

/** The JSON Schema of a model's values, as a source for the jobs that work on JSON Schema alone. */
export async function derivedSource(model: Model, { uri, file }: Source): Promise<Source> {
  return {
    uri: `${uri}.json`,
    file: `${file} as JSON Schema`,
    content: prettyJson(await toJsonSchema(model)),
  };
}
