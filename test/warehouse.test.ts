import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { convert } from "@schemaport/api";
import { expect, test } from "vitest";
import { readTree, workspace } from "./support/tools.js";

async function query(folder, sql) {
  const database = await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false" });
  const result = await (await database.connect()).runAndReadAll(
    sql.replace(/'([\w-]+\.parquet)'/, (_, name) => `'${join(folder, name)}'`),
  );
  return result.getRowsJson();
}

const EVENT = {
  title: "Event",
  type: "object",
  required: ["at"],
  additionalProperties: false,
  properties: {
    at: { type: "string", format: "date-time", description: "It's; late" },
    size: { type: "integer", format: "uint64" },
    order: { type: "array", items: { type: "array", items: { type: ["integer", "null"] } } },
    tags: { type: "object", additionalProperties: { type: "string" } },
    constructor: { type: "string" },
    parent: { $ref: "#" },
  },
};
const EVENTS = `{"at":"2024-05-01T10:00:00.000001Z","size":18446744073709551615,"order":[[-9223372036854775808,null],[]],"tags":{"__proto__":"\ufeffx"},"parent":{"at":"1970-01-01T00:00:00Z","size":9007199254740993}}
{"at":"0001-01-01T00:00:00Z"}
`;

test("the page's commands lead to its query", async () => {
  const page = readFileSync("docs/formats/warehouse.md", "utf8");
  const space = workspace(
    Object.fromEntries(
      Object.entries(readTree("examples")).map(([path, text]) => [`examples/${path}`, text]),
    ),
  );
  for (const [, args] of page.matchAll(/^schemaport (.*)$/gm))
    expect(space.run(args), args).toMatchObject({ status: 0 });
  expect(await query(space.folder, /```sql\n(.*)/.exec(page)[1])).toEqual([
    ["2", "Enjoy!", null],
    ["9007199254740993", null, "4242"],
  ]);
});

test("DuckDB sees nested values, timestamps and 64-bit integers, and decode gives them back", async () => {
  const space = workspace({ "event.json": EVENT, "events.jsonl": EVENTS });
  expect(space.run("encode events.jsonl --schema event.json --to parquet -o events.parquet").status).toBe(0);
  const sql = `SELECT epoch_us("at"), size::VARCHAR, "order"[1][1], len("order"[2]), length(tags['__proto__']) FROM 'events.parquet' LIMIT 1`;
  expect(await query(space.folder, sql)).toEqual([
    ["1714557600000001", "18446744073709551615", "-9223372036854775808", "0", "2"],
  ]);
  expect(space.run("decode events.parquet").stdout).toBe(EVENTS);
  expect(space.run("validate events.parquet --schema event.json").status).toBe(0);

  space.write({ "short.parquet": readFileSync(join(space.folder, "events.parquet")).subarray(0, 200) });
  expect(space.run("decode short.parquet")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cut short"),
  });
});

test("another writer's file decodes", async () => {
  const space = workspace();
  await query(
    space.folder,
    "COPY (SELECT 9007199254740993 AS id, [{'on': DATE '2024-05-01'}] AS days) TO 'other.parquet'",
  );
  expect(space.run("decode other.parquet").stdout).toBe(
    '{"id":9007199254740993,"days":[{"on":"2024-05-01"}]}\n',
  );
});

test("Snowflake loads by name or by SELECT, never both", async () => {
  const script = async (snowflake, schema = EVENT) =>
    (await convert(schema, { to: "snowflake", snowflake })).files[0].content;
  expect(await script({})).toMatch(
    /at TIMESTAMP_LTZ NOT NULL COMMENT 'It''s; late'.*"ORDER" ARRAY.*CASE_INSENSITIVE/s,
  );
  expect(await script({ load: "select" })).toContain("METADATA$FILENAME");
  expect(await script({ load: "select" })).not.toContain("MATCH_BY");
  const twins = { type: "object", properties: { id: { type: "string" }, ID: { type: "string" } } };
  expect(await script({ format: "avro" }, twins)).toMatch(/"id" VARCHAR.*"ID" VARCHAR.*= CASE_SENSITIVE/s);
});

test("heavy reuse stays within BigQuery's columns", async () => {
  const level = (index) => ({
    type: "object",
    properties: Object.fromEntries([..."abcdef"].map((key) => [key, { $ref: `#/$defs/t${index + 1}` }])),
  });
  const $defs = {
    ...Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`t${index}`, level(index)])),
    t30: { type: "string" },
  };
  const { files, diagnostics } = await convert({ $ref: "#/$defs/t0", $defs }, { to: "bigquery" });
  expect(files[0].content.match(/"name"/g)).toHaveLength(6 + 6 ** 2 + 6 ** 3 + 6 ** 4 + 6 ** 5);
  expect(diagnostics.map(({ code }) => code)).toContain("json-column");
});

test("another writer's decimals, times and intervals are read exactly, at any depth", async () => {
  const { folder, run } = workspace();
  await query(
    folder,
    `COPY (SELECT [{price: -12345678901234567890.05::DECIMAL(30, 2)}, NULL] AS lines, MAP {'a': 0.10::DECIMAL(4, 2)} AS rates,
      TIME '01:02:03' AS opens, TIMESTAMP '2024-05-01 12:00:00' AS wall, INTERVAL 3 DAY AS lasts) TO 'a.parquet'`,
  );
  expect(JSON.parse(run("decode a.parquet").stdout)).toEqual({
    lines: [{ price: "-12345678901234567890.05" }, null],
    rates: { a: "0.10" },
    opens: "01:02:03",
    wall: "2024-05-01T12:00:00",
    lasts: "P0M3DT0S",
  });
});
