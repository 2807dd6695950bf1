import { describe, expect, test } from "vitest";
import { compileJsonSchema, parseAvro } from "./support/compilers.js";
import { binary, buf, protoc, readTree, workspace } from "./support/tools.js";

const plugin = `--plugin=protoc-gen-jsonschema-avro=${binary("protoc-gen-jsonschema-avro")}`;

describe("protoc-gen-jsonschema-avro", () => {
  test("buf generate and protoc write the same schemas, which Ajv and avsc accept", () => {
    const [byBuf, byProtoc] = [workspace(), workspace()];
    expect(buf(["generate", "--output", byBuf.folder])).toMatchObject({ status: 0, stderr: "" });
    const args = [
      "-Iexamples/proto",
      plugin,
      `--jsonschema-avro_out=${byProtoc.folder}`,
      "acme/orders/v1/order.proto",
    ];
    expect(protoc(args)).toMatchObject({ status: 0, stderr: "" });
    const files = byProtoc.tree();
    expect(byBuf.tree("gen")).toEqual(files);

    expect(parseAvro(files["acme.orders.v1.Order.avsc"]).fields).toHaveLength(8);
    const accepts = compileJsonSchema(files["acme.orders.v1.Order.jsonschema.bundle.json"]);
    expect(
      accepts({
        id: "9007199254740993",
        status: "STATUS_OPEN",
        lines: [{ quantity: 2 }],
        gift_note: "x",
        cardToken: "t",
      }),
    ).toBe(true);
    for (const wrong of [
      { id: "x" },
      { status: "OPEN" },
      { other: 1 },
      { cardToken: "t", invoice_number: "n" },
    ]) {
      expect(accepts(wrong), JSON.stringify(wrong)).toBe(false);
    }
  });

  test("well-known types have their JSON forms", () => {
    const files = readTree("testdata/pitfall-well-known-types/expected/plugin");
    const accepts = compileJsonSchema(files["acme.v1.Task.jsonschema.bundle.json"]);
    expect(accepts({ arguments: [1, "a"], result: null, timeout: "1.5s", retries: 3, subtasks: [{}] })).toBe(
      true,
    );
    expect(accepts({ timeout: { seconds: 1 } })).toBe(false);
  });

  test("an unknown option is an error that names it", () => {
    const args = [
      "-Iexamples/proto",
      plugin,
      `--jsonschema-avro_out=colour=red:${workspace().folder}`,
      "acme/orders/v1/order.proto",
    ];
    expect(protoc(args)).toMatchObject({ status: 1, stderr: expect.stringContaining("colour") });
  });
});
