import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { compile, translate } from "@schemaport/api";
import { toStrictJsonSchema } from "openai/lib/transform";
import { samplesOf, schemaStore } from "../corpus.js";
import { answerFor } from "../provider-answers.js";
import { breachOf } from "../provider-rules.js";
import type { Result, Scoreboard } from "../scoreboard.js";
import { asPlainJson } from "./dialects.js";

const PROVIDERS = ["openai", "gemini", "gemini-openapi", "anthropic"] as const;

/** SchemaStore in each provider's subset, and its samples there and back. */
export async function providers(board: Scoreboard): Promise<void> {
  const rules: Result[] = [];
  const sdk: Result[] = [];
  const answers: Result[] = [];
  for (const entry of schemaStore()) {
    const paths = samplesOf(entry, "valid");
    const original =
      paths.length > 0 ? (await compile(entry.text, { formats: false }))["~standard"] : undefined;
    const samples = paths
      .map((path) => ({ path, sample: JSON.parse(readFileSync(path, "utf8")) }))
      .filter(({ sample }) => !original?.validate(sample).issues);
    for (const to of PROVIDERS) {
      const { schema: translated, diagnostics, restore } = await translate(entry.text, { to });
      const schema = asPlainJson(translated);
      const limits = diagnostics
        .filter(({ code }) => code === "provider-limit")
        .map(({ message }) => message);
      rules.push([`${entry.name} → ${to}`, breachOf(to, schema, limits.join())]);
      if (to === "openai") sdk.push([entry.name, failureOf(() => void toStrictJsonSchema(schema))]);
      if (samples.length === 0) continue;

      const judge = (
        await compile((await translate(schema, { from: to, to: "jsonschema" })).schema, { formats: false })
      )["~standard"];
      const isWrapped = diagnostics.some(({ message }) => message.startsWith("The root must be an object"));
      for (const { path, sample } of samples) {
        const failure = failureOf(() => {
          const answer = answerFor(isWrapped ? { value: sample } : sample, schema, schema);
          if (!answer) return "It does not fit the shape.";
          const issues =
            judge.validate(answer.value).issues ?? original?.validate(restore(answer.value)).issues;
          return (
            issues &&
            `${judge.validate(answer.value).issues ? "Translated" : "Restored"}: ${issues[0]?.path.join("/")}: ${issues[0]?.message}`
          );
        });
        answers.push([`${entry.name}/${basename(path)} → ${to}`, failure]);
      }
    }
  }
  board.tally("providers: schemas within the rules, or with the limit named", rules);
  board.tally("providers: schemas that OpenAI's SDK takes as strict", sdk);
  board.tally("providers: samples that fit, and are valid once restored", answers);
}

function failureOf(check: () => string | undefined): string | undefined {
  try {
    return check();
  } catch (error) {
    return String(error);
  }
}
