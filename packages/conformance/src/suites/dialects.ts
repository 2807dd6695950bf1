import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { removeUriSchemePlugin } from "@hyperjump/browser";
import type { Result } from "../scoreboard.js";
import "@hyperjump/json-schema/draft-04";
import "@hyperjump/json-schema/draft-06";
import "@hyperjump/json-schema/draft-07";
import "@hyperjump/json-schema/draft-2019-09";
import "@hyperjump/json-schema/openapi-3-0";
import { registerSchema, unregisterSchema, validate } from "@hyperjump/json-schema/draft-2020-12";
import { compile, type Diagnostic, dialects, translate } from "@schemaport/api";
import { compactJson, type Json } from "@schemaport/core";
import { Ajv } from "ajv";
import { Ajv2019 } from "ajv/dist/2019.js";
import { Ajv2020 } from "ajv/dist/2020.js";
import { samplesOf, schemaStore } from "../corpus.js";
import { percent, type Scoreboard } from "../scoreboard.js";
import { DRAFT_FOLDERS, remoteSchemas, type TestGroup, testGroups } from "../test-suite.js";

const require = createRequire(import.meta.url);
const TARGETS = [
  ...DRAFT_FOLDERS.map(([name]) => name),
  "swagger-2.0",
  "openapi-3.0",
  "openapi-3.1",
] as const;
type Target = (typeof TARGETS)[number];

/** Swagger's schemas are a subset of draft 4, and those of OpenAPI 3.1 validate as draft 2020-12 does. */
const JUDGED_AS: Partial<Record<Target, string>> = {
  "swagger-2.0": dialects["draft-04"].uri,
  "openapi-3.0": "https://spec.openapis.org/oas/3.0/dialect",
  "openapi-3.1": dialects["draft-2020-12"].uri,
};

/** `keyword-ignored` says that the source's own keyword has no effect, which excuses no change of verdict. */
function hasLoss(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity, code }) => severity === "warning" && code !== "keyword-ignored");
}

export function asPlainJson(value: unknown) {
  return JSON.parse(compactJson(value as Json));
}

/** The test suite between all dialects, with Hyperjump's validator as the judge. */
export async function dialectVerdicts(board: Scoreboard): Promise<void> {
  // A translation is self-contained, so the judge has nothing to fetch.
  for (const scheme of ["http", "https", "file"]) removeUriSchemePlugin(scheme);
  const remotes = remoteSchemas();
  const results: Result[] = [];
  const upgrades: Result[] = [];
  let losses = 0;
  for (const [from, folder] of DRAFT_FOLDERS) {
    for (const group of testGroups(folder, "required")) {
      const isOwnDraft = !/localhost/.test(Object(group.schema).$schema ?? "");
      const schemas = /localhost/.test(JSON.stringify(group.schema)) ? remotes : undefined;
      for (const to of TARGETS) {
        const { schema, diagnostics } = await translate(group.schema, {
          to,
          schemas,
          from: isOwnDraft ? from : undefined,
        });
        const isLossy = hasLoss(diagnostics);
        losses += Number(isLossy);
        results.push([
          `${group.name} → ${to}`,
          await changedVerdict(group, asPlainJson(schema), to, isLossy).catch(String),
        ]);
        if (to === "draft-2020-12")
          upgrades.push([group.name, isLossy ? diagnostics[0]?.message : undefined]);
      }
    }
  }
  board.tally("test suite: translations that keep their verdicts", results);
  board.figure("test suite: translations with a reported loss", percent(losses, results.length));
  board.tally("test suite: upgrades to 2020-12 without loss", upgrades);
}

async function changedVerdict(
  { tests }: TestGroup,
  schema: Record<string, never>,
  to: Target,
  isLossy: boolean,
) {
  const { $id, id, ...anonymous } = schema;
  const uri = "urn:translated";
  try {
    registerSchema(anonymous, uri, JUDGED_AS[to]);
    const judge = await validate(uri);
    const wrong = tests.find(
      ({ data, valid }) => (valid || !isLossy) && judge(data as never).valid !== valid,
    );
    return wrong && `${wrong.description}: ${JSON.stringify(schema)}`;
  } finally {
    unregisterSchema(uri);
  }
}

function metaschemaChecks(): Record<Target, (schema: object) => string | undefined> {
  const options = { strict: false, validateFormats: false, logger: false } as const;
  const [four, seven] = [new (require("ajv-draft-04"))(options) as Ajv, new Ajv(options)];
  seven.addMetaSchema(require("ajv/dist/refs/json-schema-draft-06.json"));
  const { openapiV2, openapiV3 } = require("@apidevtools/openapi-schemas");
  four.addSchema(openapiV2, "swagger").addSchema(openapiV3, "openapi");
  const by = (ajv: Ajv, key: string) => (schema: object) => {
    // No metaschema looks inside an extension.
    const parts = [schema, { properties: Reflect.get(schema, "x-definitions") ?? {} }];
    return parts.every((part) => ajv.validate(key, part)) ? undefined : ajv.errorsText();
  };
  const latest = by(new Ajv2020(options), dialects["draft-2020-12"].uri);
  return {
    "draft-04": by(four, dialects["draft-04"].uri),
    "draft-06": by(seven, dialects["draft-06"].uri),
    "draft-07": by(seven, dialects["draft-07"].uri),
    "draft-2019-09": by(new Ajv2019(options), dialects["draft-2019-09"].uri),
    "draft-2020-12": latest,
    "swagger-2.0": by(four, "swagger#/definitions/schema"),
    "openapi-3.0": by(four, "openapi#/definitions/Schema"),
    "openapi-3.1": latest,
  };
}

/** SchemaStore in every dialect, against its metaschema in Ajv, and against the samples in our own validator. */
export async function dialectCorpus(board: Scoreboard): Promise<void> {
  const checks = metaschemaChecks();
  const accepted: Result[] = [];
  const verdicts: Result[] = [];
  for (const entry of schemaStore()) {
    const samples = (["valid", "invalid"] as const)
      .flatMap((label) => samplesOf(entry, label))
      .map((path) => JSON.parse(readFileSync(path, "utf8")));
    const judge = async (schema: unknown, dialect?: Target): Promise<boolean[]> => {
      const validator = samples.length > 0 ? await compile(schema, { dialect, formats: false }) : undefined;
      return samples.map((sample) => !validator?.["~standard"].validate(sample).issues);
    };
    const before = await judge(entry.text);
    for (const to of TARGETS) {
      const name = `${entry.name} → ${to}`;
      const { schema, diagnostics } = await translate(entry.text, { to });
      accepted.push([name, checks[to](asPlainJson(schema))]);
      if (samples.length === 0) continue;
      const after = await judge(schema, to);
      const changed = before.findIndex(
        (valid, index) => (valid || !hasLoss(diagnostics)) && after[index] !== valid,
      );
      verdicts.push([
        name,
        changed < 0 ? undefined : `sample ${changed} was ${before[changed] ? "valid" : "invalid"}`,
      ]);
    }
  }
  board.tally("SchemaStore: translations that pass their metaschema", accepted);
  board.tally("SchemaStore: translations that keep the samples' verdicts", verdicts);
}
