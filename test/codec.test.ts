import { convert, createCodec } from "@schemaport/api";
import avsc from "avsc";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { integer, listOf, record, ref, text } from "./support/schemas.js";
import { protoc, workspace } from "./support/tools.js";

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

const fileOf = async (codec, values, options?) =>
  Buffer.concat(await collect(codec.encodeStream(values, options)));
const tagged = (kind, properties) => record({ kind: { const: kind }, ...properties }, { required: ["kind"] });

describe.each(["avro", "proto", "thrift"])("%s", (to) => {
  const roundTrip = async (schema, value, lossless = false) => {
    const codec = await createCodec(schema, { to, lossless });
    return codec.decode(codec.encode(value));
  };

  test("all 64 bits of an integer survive", async () => {
    const codec = await createCodec(
      record({ signed: listOf(integer), unsigned: { ...integer, format: "uint64" } }),
      { to },
    );
    const narrow = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);
    const edges = [-(2n ** 63n), 2n ** 63n - 1n, -4503599627370497n, 9007199254740991n, 9007199254740993n];
    fc.assert(
      fc.property(
        fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
        fc.bigInt(0n, 2n ** 64n - 1n),
        (signed, unsigned) => {
          const value = { signed: [signed, ...edges].map(narrow), unsigned: narrow(unsigned) };
          expect(codec.decode(codec.encode(value))).toEqual(value);
        },
      ),
      { seed: 1 },
    );
    expect(() => codec.encode({ signed: [2n ** 63n] })).toThrow(
      "/signed/0: 9223372036854775808 is past a signed 64-bit integer",
    );
  });

  test("the default mapping makes only its listed changes", async () => {
    const schema = record({
      at: { ...text, format: "date-time" },
      day: { ...text, format: "date" },
      blob: { ...text, format: "byte" },
      ratio: { type: "number", format: "float" },
      note: { type: ["string", "null"] },
    });
    const value = { at: "1969-12-31T23:59:59.25+02:00", day: "0001-02-03", blob: "AP8=", ratio: 0.1 };
    expect(await roundTrip(schema, { ...value, note: null })).toEqual({
      ...value,
      at: to === "thrift" ? value.at : "1969-12-31T21:59:59.250Z",
    });
    expect(await roundTrip(schema, { ...value, note: null }, true)).toEqual({ ...value, note: null });
  });

  test("an undeclared property is refused with a remedy, and --lossless carries it, whatever its key or size", async () => {
    const schema = { type: "object", properties: { a: integer } };
    const value = JSON.parse('{"a": 1, "__proto__": {"deep": [null, {}]}}');
    await expect(roundTrip(schema, value)).rejects.toThrow(/^\/__proto__: .*--lossless/);
    expect(JSON.stringify(await roundTrip(schema, value, true))).toBe(JSON.stringify(value));
    expect(await roundTrip(schema, { a: 10n ** 30n + 1n, b: 9007199254740993n }, true)).toEqual({
      a: 10n ** 30n + 1n,
      b: 9007199254740993n,
    });
  });

  test("an invalid value is refused before anything is written", async () => {
    await expect(roundTrip(record({ a: { ...integer, minimum: 1 } }), { a: 0 })).rejects.toMatchObject({
      diagnostics: [{ code: "minimum", pointer: "/a" }],
    });
  });

  test("a stream is read in chunks of any size, and one that is cut anywhere names the offset", async () => {
    const codec = await createCodec(
      record({ name: text, tags: listOf(text) }, { required: ["name", "tags"] }),
      { to },
    );
    const values = [{ name: "größe".repeat(40), tags: ["a", "b"] }];
    const file = await fileOf(codec, values);
    expect(await collect(codec.decodeStream(Array.from(file, (byte) => Uint8Array.of(byte))))).toEqual(
      values,
    );
    const headerEnd = (await fileOf(codec, [])).length;
    for (let length = 1; length < file.length; length++) {
      if (length !== headerEnd)
        await expect(collect(codec.decodeStream([file.subarray(0, length)]))).rejects.toThrow(
          `offset ${length}:`,
        );
    }
  });

  test("damaged bytes give values or a clear error, never a crash", async () => {
    const codec = await createCodec(
      record({
        a: listOf({ $ref: "#" }),
        b: {},
        c: { enum: ["x", "y"] },
        d: { ...text, format: "date-time" },
        e: { type: ["string", "integer"] },
      }),
      { to },
    );
    const file = await fileOf(codec, [
      { a: [{ c: "x" }, { e: 5 }], b: { k: [1, "s"] }, d: "2024-05-01T00:00:00Z" },
    ]);
    await fc.assert(
      fc.asyncProperty(fc.nat(Math.min(80, file.length - 1)), fc.nat(255), async (fromEnd, byte) => {
        const damaged = Buffer.from(file).fill(byte, file.length - fromEnd - 1, file.length - fromEnd);
        const error = await collect(codec.decodeStream([damaged])).then(
          () => undefined,
          (thrown) => thrown,
        );
        expect(error?.name ?? "SchemaportError", error?.stack).toBe("SchemaportError");
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test.each([false, true])(
    "data from before compatible edits decodes after them, given the lock (lossless: %s)",
    async (lossless) => {
      const before = record(
        {
          id: integer,
          mail: text,
          count: integer,
          amount: integer,
          state: { enum: ["a", "b"] },
          level: { enum: ["low"] },
          home: record({ city: text }),
          note: text,
          tag: text,
          pay: { oneOf: [tagged("card", { pan: text }), tagged("bank", {})] },
        },
        { required: ["id", "count"] },
      );
      const after = record(
        {
          added: { ...text, default: "x" },
          pay: { oneOf: [tagged("cash", {}), tagged("bank", {}), tagged("card", { cvc: text, pan: text })] },
          tag: { anyOf: [text, listOf(text)] },
          note: { type: ["string", "null"] },
          home: ref("Address"),
          level: text,
          state: { enum: ["c", "b", "a"] },
          amount: { type: "number" },
          count: integer,
          email: { ...text, "x-renamed-from": "mail" },
          id: integer,
        },
        { required: ["id"], $defs: { Address: record({ zip: text, city: text }) } },
      );
      const same = {
        id: 1,
        count: 0,
        amount: 5,
        state: "a",
        level: "low",
        home: { city: "Oslo" },
        note: "n",
        tag: "t",
        pay: { kind: "card", pan: "4" },
      };
      const old = await createCodec(before, { to, lossless });
      const { lock } = await convert(after, { to, lossless, lock: old.lock });
      const current = await createCodec(after, { to, lossless, lock });
      expect(await collect(current.decodeStream([await fileOf(old, [{ ...same, mail: "m" }])]))).toEqual([
        { ...same, email: "m" },
      ]);
    },
  );
});

test("a union's branch is the one that the source schema means, although another has room", async () => {
  const contact = (title, rule) => record({ value: { ...text, ...rule } }, { title });
  const schema = {
    title: "Contact",
    oneOf: [contact("Phone", { pattern: "^\\+" }), contact("Mail", { pattern: "@" })],
  };
  const codec = await createCodec(schema, { to: "proto" });
  const { folder } = workspace({ "a.proto": codec.schema });
  expect(
    protoc(["--decode=Contact", "a.proto"], { cwd: folder, input: codec.encode({ value: "a@b" }) }).stdout,
  ).toMatch(/^mail \{/);
});

describe("the command line", () => {
  const schema = record({ id: integer, name: text }, { required: ["id"] });
  const lines = '{"id":9007199254740993,"name":"größe"}\n{"id":2}\n';

  test.each(["avro", "avro --codec deflate", "avro --codec snappy", "proto", "thrift"])(
    "encode --to %s, then decode",
    (how) => {
      const { run } = workspace({ "s.json": schema, "more.yaml": "id: 3\n---\nid: 4\n" });
      expect(run(`encode - more.yaml --schema s.json -o out/data --to ${how}`, { input: lines })).toEqual({
        status: 0,
        stdout: "",
        stderr: "",
      });
      const flags = how.startsWith("avro") ? "" : ` --schema s.json --from ${how}`;
      expect(run(`decode out/data${flags}`)).toEqual({
        status: 0,
        stdout: `${lines}{"id":3}\n{"id":4}\n`,
        stderr: "",
      });
    },
  );

  test("a bad document stops the run and leaves earlier output, unless --rejects sets it aside", () => {
    const { run, tree, read } = workspace({
      "s.json": schema,
      "a.jsonl": `${lines}{"id":"x"}\n{"id":\n{"id":1e30}\n`,
      "a.avro": "earlier",
    });
    const before = tree();
    expect(run("encode a.jsonl --schema s.json --to avro -o a.avro")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("a.jsonl:3:7: error[type]: /id:"),
    });
    expect(tree()).toEqual(before);
    expect(run("encode a.jsonl --schema s.json --to avro -o a.avro --rejects bad.jsonl")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("3 rejected"),
    });
    expect(read("bad.jsonl")).toBe('{"id":"x"}\n{"id":\n{"id":1e30}\n');
    expect(run("decode a.avro").stdout).toBe(lines);
  });

  test("the lock in the output folder counts, also after an edit", () => {
    const { run, write } = workspace({ "s.json": record({ name: text }), "a.jsonl": lines });
    run("convert s.json --to proto -o gen");
    write({ "s.json": schema });
    run("convert s.json --to proto -o gen");
    run("encode a.jsonl --schema s.json --to proto -o gen/a.pb");
    expect(run("decode gen/a.pb --schema s.json --lock gen/schemaport.lock.json").stdout).toBe(lines);
    write({ "s.json": record({ id: integer, name: text, more: text }) });
    expect(run("decode gen/a.pb --schema s.json")).toMatchObject({ stdout: lines, stderr: "" });
  });

  test("encode writes to standard output, and never over a file of the schema", () => {
    const { run, read } = workspace({ "schemas/s.json": schema, "a.jsonl": lines });
    const before = read("schemas/s.json");
    const encode = "encode a.jsonl --schema schemas --to avro -o";
    expect(run(`${encode} schemas/s.json`).status).toBe(2);
    expect(read("schemas/s.json")).toBe(before);
    expect(run("decode -", { input: run(`${encode} -`, { encoding: "buffer" }).stdout }).stdout).toBe(lines);
  });

  test("a lock for another mapping is passed over beside the data, and refused by name", () => {
    const { run, read } = workspace({
      "s.json": record({ at: { type: "string", format: "date-time" } }),
      "a.jsonl": "{}\n",
    });
    run("convert s.json --to proto -o gen");
    const lock = read("gen/schemaport.lock.json");
    const encode = "encode a.jsonl --schema s.json --to proto --lossless -o gen/a.pb";
    expect(run(encode)).toMatchObject({ status: 0, stderr: expect.stringContaining("lock-passed-over") });
    expect(run(`${encode} --lock gen/schemaport.lock.json`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("made with the default mapping"),
    });
    expect(read("gen/schemaport.lock.json")).toBe(lock);
  });

  test("anyone's Avro file is decoded, validated and converted without a schema, and a cut one is refused", async () => {
    const fields = {
      at: [{ type: "long", logicalType: "timestamp-millis" }, 86_400_001],
      price: [{ type: "bytes", logicalType: "decimal", precision: 5, scale: 2 }, Buffer.from([0xfb, 0x2e])],
      note: [["null", "string"], null],
      kind: [{ type: "enum", name: "Kind", symbols: ["A", "B"] }, "B"],
    };
    const avro = {
      type: "record",
      name: "Sale",
      namespace: "shop",
      fields: Object.entries(fields).map(([name, [type]]) => ({ name, type })),
    };
    const encoder = new avsc.streams.BlockEncoder(avro, { codec: "deflate" });
    encoder.end(Object.fromEntries(Object.entries(fields).map(([name, [, value]]) => [name, value])));
    const file = Buffer.concat(await collect(encoder));
    const { run } = workspace({
      "a.avro": file,
      "cut.avro": file.subarray(0, -3),
      "s.json": { properties: { kind: { const: "A" } } },
    });
    expect(JSON.parse(run("decode a.avro").stdout)).toEqual({
      at: "1970-01-02T00:00:00.001Z",
      price: "-12.34",
      note: null,
      kind: "B",
    });
    expect(run("validate a.avro").status).toBe(0);
    expect(run("validate a.avro --schema s.json")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("a.avro:1:1: error[const]: /kind"),
    });
    expect(run("convert a.avro --to proto").stdout).toMatch(
      /message Sale \{.*Timestamp at = 1;.*Kind kind = 4;/s,
    );
    expect(run("decode cut.avro")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`offset ${file.length - 3}`),
    });
    expect(run("validate cut.avro").status).toBe(1);
  });
});
