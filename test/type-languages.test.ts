import { convert, createCodec, diff } from "@schemaport/api";
import { expect, test } from "vitest";
import { expectProtocToAccept, parseAvro, parseThrift } from "./support/compilers.js";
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

const avroRecord = (...fields) => ({ type: "record", name: "A", fields });
const decimal = (scale) => ({
  name: "a",
  type: { type: "bytes", logicalType: "decimal", precision: 4, scale },
});

test("a type that is named like an Avro primitive is renamed", async () => {
  const { content } = await written(
    "struct bytes { 1: i32 x } struct A { 1: required bytes b }",
    "thrift",
    "avro",
    { root: "A" },
  );
  expect(parseAvro(content).fields[0].type.name).toBe("Bytes");
});

test("a decimal's scale is part of Avro's wire format", async () => {
  const { diagnostics } = await diff(avroRecord(decimal(2)), avroRecord(decimal(3)), {
    from: "avro",
    to: "avro",
  });
  expect(diagnostics.map(({ code }) => code)).toContain("wire-break");
});

test.each([
  ["avro", avroRecord(decimal(2)), { a: "-12.3" }, { a: "hello" }],
  ["thrift", "struct A { 1: map<i32, string> a }", { a: { 7: "x" } }, { a: { x: "x" } }],
])("what travels as text in %s is checked", async (from, source, good, bad) => {
  const codec = await createCodec(source, { from, to: "proto" });
  expect(codec.decode(codec.encode(good))).toEqual(good);
  expect(() => codec.encode(bad)).toThrow();
});

test("--lossless keeps null apart from an Avro default, and a double out of a float", async () => {
  const source = avroRecord(
    { name: "a", type: ["int", "null"], default: 1 },
    { name: "b", type: ["float", "double"] },
  );
  const [natural, lossless] = await Promise.all(
    [false, true].map((is) => createCodec(source, { from: "avro", to: "avro", lossless: is })),
  );
  expect(natural.decode(natural.encode({ b: 0.123456789012 }))).toEqual({ b: 0.123456789012 });
  expect(lossless.decode(lossless.encode({ a: null, b: 1 }))).toEqual({ a: null, b: 1 });
});

test("an unusable Avro default and a subgraph's directives are warnings", async () => {
  expect(
    (await written(avroRecord({ name: "a", type: "string", default: null }), "avro", "proto")).codes,
  ).toContain("default-unusable");
  const subgraph = 'extend schema @link(url: "x") extend type User @key(fields: "id") { id: ID! @external }';
  const { content, codes } = await written(subgraph, "graphql", "proto");
  expect(content).toContain("message User {");
  expect(codes.filter((code) => code === "directive-unknown")).toHaveLength(3);
});
