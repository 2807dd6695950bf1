import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { type Codec, compile, createCodec, SchemaportError } from "@schemaport/api";
import { canonicalJson, type Json } from "@schemaport/core";
import { parseExactly } from "@schemaport/documents";
import { unlistedChange } from "../changes.js";
import { samplesOf, schemaStore } from "../corpus.js";
import { type Encoded, readIndependently } from "../independent-readers.js";
import type { Result } from "../scoreboard.js";
import { percent, type Scoreboard } from "../scoreboard.js";
import { DRAFT_FOLDERS, remoteSchemas, testGroups } from "../test-suite.js";
import { countTypedValues } from "../typed-values.js";

const FORMATS = ["avro", "proto", "thrift"] as const;
const LEAST_TYPED_SHARE = 0.97;

interface Case {
  readonly name: string;
  readonly text: string;
  readonly samples: readonly { readonly name: string; readonly value: Json }[];
}

/** Every SchemaStore sample that the validator accepts, through each format and back. */
export async function roundTrips(board: Scoreboard): Promise<void> {
  const cases = await acceptedSamples();
  for (const to of FORMATS) {
    for (const lossless of [true, false]) {
      const results: Result[] = [];
      const encoded: Encoded[] = [];
      const counts = { refused: 0, typed: 0, declared: 0 };
      for (const { name, text, samples } of cases) {
        const codec = await createCodec<Json>(text, { to, lossless, fileName: `${name}.json` });
        const outcomes = samples.map(({ value }) => tryRoundTrip(codec, value, lossless ? "lossless" : to));
        results.push(
          ...samples.map(
            (sample, index): Result => [
              sample.name,
              outcomes[index] === REFUSED ? undefined : outcomes[index],
            ],
          ),
        );
        const values = samples.filter((_, index) => outcomes[index] === undefined).map(({ value }) => value);
        counts.refused += outcomes.filter((outcome) => outcome === REFUSED).length;
        if (values.length > 0) encoded.push({ name, codec, values });
        if (to === "avro" && lossless) countTypedValues(JSON.parse(text), codec, values, counts);
      }
      const label = `${to}, ${lossless ? "lossless" : "default"}`;
      board.tally(
        `${label}: samples ${lossless ? "come back equal" : "come back or are refused with a remedy"}`,
        results,
      );
      if (!lossless)
        board.figure(
          `${label}: of those, came back; refused`,
          `${results.length - counts.refused}; ${counts.refused}`,
        );
      if (counts.declared > 0)
        board.figure(
          "declared properties of samples in typed fields",
          percent(counts.typed, counts.declared),
          counts.typed / counts.declared >= LEAST_TYPED_SHARE,
        );
      board.tally(
        `${label}: schemas whose bytes an independent reader takes`,
        await readIndependently(to, encoded),
      );
    }
  }
  await suiteInstances(board);
}

const REFUSED = "refused";

/** Nothing when the value comes back as the mapping promises. */
function tryRoundTrip(codec: Codec<Json>, value: Json, mapping: string): string | undefined {
  try {
    const back = codec.decode(codec.encode(value));
    if (mapping !== "lossless") return unlistedChange(value, back, mapping);
    return canonicalJson(back) === canonicalJson(value)
      ? undefined
      : (unlistedChange(value, back, "") ?? "changed");
  } catch (error) {
    const hasRemedy =
      error instanceof SchemaportError &&
      error.diagnostics[0]?.code === "does-not-fit" &&
      error.message.includes("--lossless");
    if (process.env.VERBOSE && mapping === "avro") console.log((error as Error).message);
    return hasRemedy && mapping !== "lossless" ? REFUSED : String(error);
  }
}

export async function acceptedSamples(): Promise<Case[]> {
  const cases: Case[] = [];
  for (const schema of schemaStore()) {
    const paths = [...samplesOf(schema, "valid"), ...samplesOf(schema, "invalid")];
    if (paths.length === 0) continue;
    const { validate } = (await compile(schema.text))["~standard"];
    const samples = paths.map((path) => ({
      name: `${schema.name}/${basename(path)}`,
      value: parseExactly(readFileSync(path, "utf8")) ?? null,
    }));
    cases.push({ ...schema, samples: samples.filter(({ value }) => !validate(value).issues) });
  }
  return cases.filter(({ samples }) => samples.length > 0);
}

/** The official suite's valid instances probe the corners of the reader. */
async function suiteInstances(board: Scoreboard): Promise<void> {
  const schemas = remoteSchemas();
  const results: Result[] = [];
  for (const [from, folder] of DRAFT_FOLDERS) {
    for (const [index, { name, schema, tests }] of testGroups(folder, "required").entries()) {
      const to = FORMATS[index % FORMATS.length] ?? "avro";
      const options = {
        to,
        schemas,
        lossless: true,
        formats: false,
        root: "#",
        from: JSON.stringify(schema).includes('"$schema"') ? undefined : from,
      };
      const codec = await createCodec<Json>(schema, options).catch(String);
      for (const { description, data } of tests.filter(({ valid }) => valid)) {
        results.push([
          `${name}: ${description}`,
          typeof codec === "string" ? codec : tryRoundTrip(codec, data as Json, "lossless"),
        ]);
      }
    }
  }
  board.tally("test suite: valid instances come back equal under --lossless", results);
}
