import { compile, convert } from "@schemaport/api";
import { TARGETS } from "@schemaport/api/internal";
import { buildSchema, validateSchema } from "graphql";
import { toStrictJsonSchema } from "openai/lib/transform";
import { describe, expect, test } from "vitest";
import { compileJsonSchema, expectProtocToAccept, parseAvro, parseThrift } from "./support/compilers.js";
import { readTree, tsc, workspace } from "./support/tools.js";

const INPUTS = {
  ...readTree("examples/formats"),
  "tree.json": JSON.stringify({
    type: "object",
    required: ["name"],
    properties: { name: { type: "string" }, branches: { type: "array", items: { $ref: "#" } } },
  }),
};

const protoc = (text) => expectProtocToAccept(workspace({ "a.proto": text }).folder, ["a.proto"]);
const validatesAs = (dialect) => async (text) =>
  expect((await compile(text, { dialect }))["~standard"].validate({ name: 1 }).issues).toBeDefined();

/** The judges that npm has. Conformance has the Thrift compiler, sqlglot and the providers' rules. */
const JUDGES = {
  avro: parseAvro,
  proto: protoc,
  pubsub: protoc,
  thrift: parseThrift,
  graphql: (text) => expect(validateSchema(buildSchema(text))).toEqual([]),
  typescript(text) {
    const { folder } = workspace({
      "a.ts": text,
      "tsconfig.json": { compilerOptions: { strict: true, noEmit: true, types: [] } },
    });
    expect(tsc(["-p", folder])).toMatchObject({ status: 0, stdout: "" });
  },
  parquet: (text) => expect(text).toMatch(/^message tree \{\n {2}required binary name \(STRING\);/),
  snowflake: (text) => expect(text).toContain("name VARCHAR NOT NULL"),
  bigquery: (text) => expect(JSON.parse(text)[0]).toMatchObject({ name: "name", type: "STRING" }),
  jsonschema: compileJsonSchema,
  openai: (text) => toStrictJsonSchema(JSON.parse(text)),
  "gemini-openapi": (text) => expect(JSON.parse(text).properties.name.type).toBe("STRING"),
  gemini: validatesAs("draft-2020-12"),
  anthropic: validatesAs("draft-2020-12"),
};

describe.each(Object.keys(INPUTS))("%s", (fileName) => {
  test.each(TARGETS)("converts to %s", async (to) => {
    const { files } = await convert(INPUTS[fileName], { to, fileName, root: "Tree" });
    expect(files).toHaveLength(1);
    await (JUDGES[to] ?? validatesAs(to))(files[0].content);
  });

  test("is a schema for validate", () => {
    const space = workspace({ [fileName]: INPUTS[fileName] });
    const verdict = (name) =>
      space.run(["validate", "--schema", fileName, "--root", "Tree", "--instance", JSON.stringify({ name })])
        .status;
    expect([verdict("oak"), verdict(1)]).toEqual([0, 1]);
  });
});

describe("Thrift as input", () => {
  test("keeps its numbers, its constants and its services", async () => {
    const [proto, avro] = (await convert(INPUTS["tree.thrift"], { to: ["proto", "avro"] })).files;
    expect(proto.content).toMatch(
      /optional Season season = 4;.*repeated Tree branches = 9;.*rpc GetTree\(GetTreeRequest\) returns \(Tree\)/s,
    );
    const { fields } = JSON.parse(avro.content).find(({ name }) => name === "Tree");
    expect(fields.slice(1, 3)).toMatchObject([{ default: "AUTUMN" }, { default: 16 }]);
  });

  test("follows includes, and names a fault with its position", async () => {
    const schemas = { "base.thrift": "typedef list<string> Names\nconst Names NOBODY = []" };
    const read = (text) =>
      convert(`include "base.thrift"\n${text}`, { to: "avro", fileName: "a.thrift", schemas });
    expect(
      (await read("struct A { 1: required base.Names names = base.NOBODY }")).files[0].content,
    ).toContain('"default": []');
    await expect(read("struct A { 1: base.Name name }")).rejects.toThrow(
      'a.thrift:2:15: "base.Name" is not declared',
    );
    await expect(read("struct A { 1: i32 a, 1: i32 b }")).rejects.toThrow("field id 1 is declared twice");
  });
});
