import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { integer, record, text } from "./support/schemas.js";
import { binary, runBinary, workspace } from "./support/tools.js";

const person = record({ name: text, age: integer }, { title: "Person" });
const bounded = record({ a: { ...integer, minimum: 1 } }, { title: "Bounded" });

function start(args, cwd) {
  const child = spawn(process.execPath, [binary("schemaport"), ...args.split(" ")], { cwd });
  onTestFinished(() => void child.kill());
  const seen = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (data) => (seen[name] += data));
  return { child, seen };
}

describe("usage", () => {
  test.each([
    "schemaport",
    "jsonschema-to-avro",
    "jsonschema-to-proto",
    "jsonschema-to-thrift",
    "protoc-gen-jsonschema-avro",
    "protoc-gen-jsonschema",
    "protoc-gen-pubsub",
  ])("%s has --help and --version", (name) => {
    expect(runBinary(name, ["--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Usage"),
    });
    expect(runBinary(name, ["--version"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/\d+\.\d+\.\d+/),
    });
  });

  test.each([
    ["convrt a.json", "Did you mean convert?"],
    ["convert a.json --to protobuf", 'Did you mean "proto"?'],
    ["convert a.json --to arvo", 'Did you mean "avro"?'],
    ["convert a.json --to avro --losless", "Did you mean --lossless?"],
    ["convert a.json --to --lossless", "--to needs a value"],
    ["convert a.json --to avro,proto", "Add -o DIR"],
    ["convert a.json --to avro --allow null-merge", 'Did you mean "null-merged"?'],
    ["convert a.json --to avro --package acme-v1", "no package name"],
    ["convert a.json --to avro --root Persn", "names no schema"],
    ["convert a.json --to avro --report a.json", "would overwrite"],
    ["convert b.json --to avro", "no such file"],
    ["convert *.yaml --to avro", "matches no file"],
    ["explain nul-merged", 'Did you mean "null-merged"?'],
  ])("%s is refused with a remedy", (args, remedy) => {
    expect(workspace({ "a.json": person }).run(args)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(remedy),
    });
  });

  test("a binary with a fixed target is convert with that target, and reads standard input", () => {
    const piped = runBinary("jsonschema-to-avro", ["-"], { input: JSON.stringify(person) });
    expect(piped).toEqual(workspace({ "a.json": person }).run("convert a.json --to avro"));
    expect(JSON.parse(piped.stdout).name).toBe("Person");
  });
});

describe("output", () => {
  test("a folder of schemas gives a file each, and the same bytes wherever it lies", () => {
    const files = { "in/a/schema.json": person, "in/b/schema.JSON": bounded };
    const trees = [workspace(files), workspace(files)].map(({ run, tree }) => {
      expect(run("convert in --to proto,avro -o out").status).toBe(0);
      return tree("out");
    });
    expect(Object.keys(trees[0])).toEqual([
      "a_schema.avsc",
      "a_schema.proto",
      "b_schema.avsc",
      "b_schema.proto",
      "schemaport.lock.json",
    ]);
    expect(trees[1]).toEqual(trees[0]);
  });

  test("--check exits 1 on stale output and writes nothing", () => {
    const { run, write, tree } = workspace({ "a.json": person });
    expect(run("convert a.json --to proto -o out --check").status).toBe(1);
    expect(tree("out")).toEqual({});
    run("convert a.json --to proto -o out");
    expect(run("convert a.json --to proto -o out --check").status).toBe(0);
    write({ "a.json": record({ name: text }, { title: "Person" }) });
    const before = tree();
    expect(run("convert a.json --to proto -o out --check")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("a.proto: error[stale-output]"),
    });
    expect(tree()).toEqual(before);
  });

  test("--strict fails on a loss unless it is allowed, and --report lists it either way", () => {
    const { run, tree, read } = workspace({ "a.json": bounded });
    expect(run("convert a.json --to avro -o out --strict --report r.json").status).toBe(1);
    expect(tree("out")).toEqual({});
    expect(JSON.parse(read("r.json")).diagnostics).toEqual([
      {
        code: "constraint-dropped",
        severity: "warning",
        message: expect.any(String),
        file: "a.json",
        line: 6,
        column: 7,
        pointer: "/properties/a/minimum",
      },
    ]);
    expect(run("convert a.json --to avro -o out --strict --allow constraint-dropped")).toMatchObject({
      status: 0,
      stderr: "",
    });
  });

  test("many losses of one code take a few lines", () => {
    const many = record(
      Object.fromEntries(
        Array.from({ length: 200 }, (_, index) => [`p${index}`, { ...integer, minimum: 1 }]),
      ),
    );
    const { stderr } = workspace({ "a.json": many }).run("convert a.json --to avro");
    expect(stderr.trim().split("\n")).toHaveLength(4);
    expect(stderr).toContain("197 more places");
  });

  test.each([
    ["a broken input", { "b.json": "{" }],
    ["a damaged lock", { "out/schemaport.lock.json": "<<<<<<< HEAD" }],
    ["a lock from a later release", { "out/schemaport.lock.json": { version: 99 } }],
  ])("%s leaves earlier output as it was", (_, damage) => {
    const { run, write, tree } = workspace({ "a.json": person, "b.json": bounded });
    run("convert a.json b.json --to proto -o out");
    write({ "a.json": record({}, { title: "Person" }), ...damage });
    const before = tree();
    expect(run("convert a.json b.json --to proto -o out").status).toBe(2);
    expect(tree()).toEqual(before);
  });

  test("when one file cannot be written, none is", () => {
    const { run, tree, folder } = workspace({ "a.json": person });
    mkdirSync(join(folder, "out/a.thrift"), { recursive: true });
    expect(run("convert a.json --to avro,thrift -o out")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("cannot-write"),
    });
    expect(tree("out")).toEqual({});
  });

  test("--watch follows referenced files, and outlives an error", async () => {
    const { folder, write, read } = workspace({
      "a.json": record({ b: { $ref: "b.json" } }),
      "b.json": text,
    });
    const { seen } = start("convert a.json --to proto -o out --watch", folder);
    const until = (check) => vi.waitFor(check, { timeout: 30_000 });
    await until(() => expect(read("out/a.proto")).toContain("string b = 1"));
    await until(() => expect(seen.stderr).toContain("Watching"));
    write({ "b.json": "{" });
    await until(() => expect(seen.stderr).toContain("invalid-json"));
    write({ "b.json": integer });
    await until(() => expect(read("out/a.proto")).toContain("int64 b = 2"));
  });
});

describe("references to URLs", () => {
  test("are fetched only under --allow-remote, and served from disk by --ref-map", async () => {
    let requests = 0;
    const server = createServer((_, response) => {
      requests++;
      response.end(JSON.stringify(person));
    }).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const base = `http://127.0.0.1:${server.address().port}/`;
    const { folder } = workspace({
      "a.json": record({ p: { $ref: `${base}p.json` } }),
      "mirror/p.json": bounded,
    });
    const convert = async (flags) => {
      const { child, seen } = start(`convert a.json --to proto${flags}`, folder);
      const [status] = await once(child, "close");
      return { status, ...seen };
    };
    expect(await convert("")).toMatchObject({ status: 2, stderr: expect.stringContaining("--allow-remote") });
    expect((await convert(` --ref-map ${base}=mirror`)).stdout).toContain("Bounded p = 1");
    expect(requests).toBe(0);
    expect((await convert(" --allow-remote")).stdout).toContain("Person p = 1");
  });
});
