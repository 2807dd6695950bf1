import { convert, createCodec } from "@schemaport/api";
import { expect, test } from "vitest";
import { expectProtocToAccept, parseThrift } from "./support/compilers.js";
import { workspace } from "./support/tools.js";

/** What one type language says, and another must keep. */

async function written(source, from, to, more) {
  const { files, diagnostics } = await convert(source, { from, to, ...more });
  const { content } = files[0];
  if (to === "proto" || to === "pubsub")
    expectProtocToAccept(workspace({ "a.proto": content }).folder, ["a.proto"]);
  if (to === "thrift") parseThrift(content);
  return { content, codes: diagnostics.map(({ code }) => code) };
}

const oneOfInput = "input By @oneOf { kind: String, ids: [Int!] }";

test.each([
  ["proto", /oneof kind_2 \{\s+string kind = 1;\s+Int32List ids = 2;/],
  ["thrift", /union By \{/],
  ["typescript", /\{ kind: string; ids\?: never \}/],
])("a choice of fields stays one in %s", async (to, expected) => {
  expect((await written(oneOfInput, "graphql", to)).content).toMatch(expected);
});

test.each(["proto", "thrift"])("the chosen field comes back from %s, even when it is empty", async (to) => {
  const codec = await createCodec(oneOfInput, { from: "graphql", to });
  for (const value of [{ kind: "" }, { ids: [] }]) expect(codec.decode(codec.encode(value))).toEqual(value);
});

test("a Thrift union that stands for an object is read back as one", async () => {
  const codec = await createCodec((await written(oneOfInput, "graphql", "thrift")).content, {
    from: "thrift",
    to: "avro",
  });
  expect(codec.decode(codec.encode({ kind: "a" }))).toEqual({ kind: "a" });
});

test("a custom scalar's default may be an object, and a misfit default is reported", async () => {
  const { content, codes } = await written(
    'scalar JSON type Query { a(x: JSON = {b: [1, "$&"]}, y: Int = "s"): Int }',
    "graphql",
    "graphql",
  );
  expect(content).toContain('x: JSON = {b: [1, "$&"]}');
  expect(codes).toContain("default-invalid");
});

test("a group does not clash with an enum's value in a Pub/Sub schema", async () => {
  const source =
    'syntax = "proto2"; enum Kind { SMS = 1; } message Ev { optional Kind kind = 1; optional group SMS = 2 {} }';
  expect((await written(source, "proto", "pubsub", { root: "Ev" })).content.match(/message /g)).toHaveLength(
    2,
  );
});

test("Protobuf keeps reserved names and the standard options of a call", async () => {
  const source =
    'syntax = "proto3"; message M { reserved "old"; } service S { rpc A(M) returns (M) { option idempotency_level = IDEMPOTENT; } }';
  expect((await written(source, "proto", "proto")).content).toMatch(
    /reserved "old";.*idempotency_level = IDEMPOTENT/s,
  );
});

test("Thrift fields without ids and Avro branches that look alike are reported", async () => {
  expect((await written("struct A { string a }", "thrift", "thrift", { root: "A" })).codes).toContain(
    "wire-type-changed",
  );
  const event = (name) => ({ type: "record", name, fields: [{ name: "id", type: "string" }] });
  const source = {
    type: "record",
    name: "A",
    fields: [{ name: "event", type: [event("Made"), event("Gone")] }],
  };
  expect((await written(source, "avro", "proto")).codes).toContain("branches-alike");
});

test("older Avro data takes the defaults of today's fields and enums", () => {
  const schema = (symbols, ...more) => ({
    type: "record",
    name: "A",
    fields: [{ name: "state", type: { type: "enum", name: "State", symbols, default: "OTHER" } }, ...more],
  });
  const { run } = workspace({
    "v1.avsc": schema(["OTHER", "GONE"]),
    "v2.avsc": schema(["OTHER"], { name: "count", type: "int", default: 7 }),
    "a.jsonl": '{"state":"GONE"}',
  });
  run("encode a.jsonl --schema v1.avsc --to avro -o a.avro");
  expect(run("decode a.avro --schema v2.avsc").stdout).toBe('{"state":"OTHER","count":7}\n');
});
