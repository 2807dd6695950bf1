import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const CORPUS = resolve(process.env.SCHEMAPORT_CORPUS ?? "../shared/corpus");

export interface CorpusSchema {
  readonly name: string;
  readonly path: string;
  readonly text: string;
}

export function schemaStore(): CorpusSchema[] {
  const folder = join(CORPUS, "schemastore");
  if (!existsSync(folder))
    throw new Error(`There is no corpus at ${CORPUS}. Set SCHEMAPORT_CORPUS; see docs/conformance.md.`);
  const only = new RegExp(process.env.ONLY ?? "");
  return readdirSync(folder)
    .sort()
    .map((name) => ({ name, path: join(folder, name, "schema.json") }))
    .filter(({ name, path }) => only.test(name) && existsSync(path))
    .map((schema) => ({ ...schema, text: readFileSync(schema.path, "utf8") }));
}

/** The paths of a schema's sample documents. */
export function samplesOf({ path }: CorpusSchema, label: "valid" | "invalid"): string[] {
  const folder = join(path, "..", label);
  return existsSync(folder)
    ? readdirSync(folder)
        .sort()
        .map((name) => join(folder, name))
    : [];
}
