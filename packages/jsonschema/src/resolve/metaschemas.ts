import { getMember, prettyJson, type Source } from "@schemaport/core";

/** The drafts' own metaschemas, by the JSON Schema authors (BSD-3-Clause), so that they resolve offline. */
export async function loadMetaschema(uri: string): Promise<Source | undefined> {
  const path = /^https?:\/\/json-schema\.org\/(.*)$/.exec(uri)?.[1];
  if (path === undefined) return undefined;
  const { default: metaschemas } = await import("./metaschemas.json", { with: { type: "json" } });
  const current = path === "schema" ? "draft-07/schema" : path;
  const canonical = `${current.startsWith("draft-") ? "http" : "https"}://json-schema.org/${current}`;
  const metaschema = getMember(metaschemas, canonical);
  return metaschema === undefined
    ? undefined
    : { uri: canonical, file: canonical, content: prettyJson(metaschema) };
}

export function isMetaschema(uri: string): boolean {
  return /^https?:\/\/json-schema\.org\//.test(uri);
}
