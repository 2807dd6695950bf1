import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { convert, createCodec } from "@schemaport/api";
import { canonicalJson, type Json } from "@schemaport/core";
import { schemaStore } from "../corpus.js";
import { run, scratchFolder, TOOLS, writeInto } from "../processes.js";
import type { Result, Scoreboard } from "../scoreboard.js";
import { acceptedSamples } from "./round-trips.js";

interface Field {
  readonly name: string;
  readonly description?: string;
  readonly fields?: readonly Field[];
}

/** Names and descriptions that try to end their string, their name and their statement. */
const HOSTILE = {
  description: "It's'); DROP TABLE x;\n\n-- \\",
  type: "object",
  properties: Object.fromEntries(
    ['a"; DROP TABLE x; --', "it's", "order", "id", "ID"].map((key) => [
      key,
      { type: "string", description: `${key};\n\n$$ \\'` },
    ]),
  ),
};

export async function warehouse(board: Scoreboard): Promise<void> {
  const folder = scratchFolder();
  const limits: Result[] = [];
  const scripts: string[] = [];
  for (const { name, text } of [...schemaStore(), { name: "hostile", text: JSON.stringify(HOSTILE) }]) {
    for (const lossless of [false, true]) {
      const snowflake = lossless ? { load: "select", format: "avro" } : {};
      const { files } = await convert(text, {
        to: ["bigquery", "snowflake", "parquet"],
        fileName: name,
        lossless,
        snowflake,
      });
      const label = `${name}${lossless ? "-lossless" : ""}`;
      limits.push([label, bigQueryFault(JSON.parse(files[0]?.content ?? ""))]);
      scripts.push(`${label}.sql`);
      writeInto(folder, `${label}.sql`, files[1]?.content ?? "");
    }
  }
  board.tally("BigQuery schemas within its rules, in both mappings", limits);
  const faults = JSON.parse(
    (await run(TOOLS.python, ["packages/conformance/python/parse_sql.py", folder])).stdout,
  );
  board.tally(
    "Snowflake tables that sqlglot parses, in both mappings",
    scripts.map((name) => [name, faults[name]]),
  );
  await throughParquet(board, folder);
}

function bigQueryFault(table: readonly Field[]): string | undefined {
  let columns = 0;
  const check = (fields: readonly Field[], level: number): string[] => {
    columns += fields.length;
    if (fields.length === 0 || level > 15) return [`${fields.length} fields at level ${level}`];
    if (new Set(fields.map(({ name }) => name.toLowerCase())).size < fields.length) return ["a name twice"];
    return fields.flatMap(({ name, description = "", fields: inner }) => [
      ...(/^(?!_(table_|file_|partition))[a-z_]\w{0,299}$/i.test(name) && description.length <= 1024
        ? []
        : [name]),
      ...(inner ? check(inner, level + 1) : []),
    ]);
  };
  return check(table, 0)[0] ?? (columns > 10_000 ? `${columns} columns` : undefined);
}

async function throughParquet(board: Scoreboard, folder: string): Promise<void> {
  const settings = { autoinstall_known_extensions: "false", threads: "1" };
  const duck = await (await DuckDBInstance.create(":memory:", settings)).connect();
  const equal: Result[] = [];
  const read: Result[] = [];
  for (const { name, text, samples } of await acceptedSamples()) {
    const codec = await createCodec<Json>(text, { to: "parquet", lossless: true, fileName: name });
    const parts: Uint8Array[] = [];
    const back: Json[] = [];
    for await (const part of codec.encodeStream(samples.map(({ value }) => value))) parts.push(part);
    for await (const value of codec.decodeStream(parts)) back.push(value);
    for (const [index, sample] of samples.entries())
      equal.push([
        sample.name,
        canonicalJson(back[index] ?? null) === canonicalJson(sample.value) ? undefined : "changed",
      ]);
    const path = join(folder, "samples.parquet");
    writeFileSync(path, Buffer.concat(parts));
    const count = await duck
      .runAndReadAll(`SELECT t::VARCHAR FROM '${path}' t`)
      .then((rows) => rows.currentRowCount, String);
    read.push([name, count === samples.length ? undefined : String(count)]);
  }
  board.tally("parquet, lossless: samples come back equal", equal);
  board.tally("parquet, lossless: files that DuckDB reads whole", read);
}
