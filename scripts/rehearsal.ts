import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { schemaport } from "@schemaport/cli";

/** Typical runs. V8 compiles a function when it is first called, so these decide what the saved bytecode holds. */
async function rehearse(out: string): Promise<void> {
  const [order, orders] = ["examples/order.schema.json", "examples/orders.jsonl"];
  const inputs = [
    order,
    ...readdirSync("examples/formats").map((name) => `examples/formats/${name}`),
    ...["openapi-3.0", "recursion", "scalars", "shared-files", "simplification"].map(
      (name) => `testdata/${name}/input`,
    ),
  ];
  const runs = [
    ...inputs.map((input, index) => [
      "convert",
      input,
      "--to",
      "avro,proto,thrift,typescript",
      "-o",
      join(out, `${index}`),
    ]),
    ...["proto", "avro", "graphql", "snowflake", "draft-07", "openai"].map((to) => [
      "convert",
      order,
      "--to",
      to,
    ]),
    ["validate", orders, "--schema", order],
    ["validate", "package.json", "--schema", order],
    ["encode", orders, "--schema", order, "--to", "avro", "-o", join(out, "orders.avro")],
    ["decode", join(out, "orders.avro")],
    ["convert", "examples/formats/tree.proto", "--to", "jsonschema"],
    ["diff", order, order],
  ];
  for (const args of runs) {
    await schemaport(args);
    if (process.exitCode === 2) return;
  }
}

const out = mkdtempSync(join(tmpdir(), "schemaport-build-"));
void rehearse(out).finally(() => rmSync(out, { recursive: true }));
