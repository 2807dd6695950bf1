import { fromBinary } from "@bufbuild/protobuf";
import { CodeGeneratorResponseSchema } from "@bufbuild/protobuf/wkt";
import { describe, expect, test } from "vitest";
import { compileJsonSchema, parseAvro } from "./support/compilers.js";
import { binary, buf, protoc, readTree, runBinary, workspace } from "./support/tools.js";

const plugin = `--plugin=protoc-gen-jsonschema-avro=${binary("protoc-gen-jsonschema-avro")}`;

describe("protoc-gen-jsonschema-avro", () => {
  test("buf generate and protoc write the same schemas, which Ajv and avsc accept", () => {
    const done = { status: 0, stderr: expect.stringMatching(/^[^\n]*warning\[timestamp-rounded\][^\n]*\n$/) };
    const [byBuf, byProtoc] = [workspace(), workspace()];
    expect(buf(["generate", "--output", byBuf.folder])).toMatchObject(done);
    const args = [
      "-Iexamples/proto",
      plugin,
      `--jsonschema-avro_out=${byProtoc.folder}`,
      "acme/orders/v1/order.proto",
    ];
    expect(protoc(args)).toMatchObject(done);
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

  test.each([
    [Uint8Array.of(255, 255, 255), /no CodeGeneratorRequest/],
    [Uint8Array.of(10, 1, 97), /asks for a, but has no descriptor/],
  ])("a malformed request is an error in the response", (input, cause) => {
    const { status, stdout } = runBinary("protoc-gen-jsonschema-avro", [], { input, encoding: null });
    expect(status).toBe(0);
    expect(fromBinary(CodeGeneratorResponseSchema, stdout).error).toMatch(cause);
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
