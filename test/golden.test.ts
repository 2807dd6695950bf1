import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { convertSources } from "@schemaport/api/internal";
import { DiagnosticLog, SchemaportError } from "@schemaport/core";
import { buildSchema, validateSchema } from "graphql";
import { describe, expect, test } from "vitest";
import { compileJsonSchema, expectProtocToAccept, parseAvro, parseThrift } from "./support/compilers.js";
import { binary, protoc, readTree, tsc, workspace, writeTree } from "./support/tools.js";

/** See testdata/README.md for the layout of a case. RECORD=1 writes the expected files anew. */

async function convertCase(
  inputs,
  { inputs: names = Object.keys(inputs), before, ...options },
  target,
  lossless,
) {
  const base = pathToFileURL("/case/").href;
  const source = (file) => (file in inputs ? { uri: base + file, file, content: inputs[file] } : undefined);
  const log = new DiagnosticLog();
  const shared = {
    ...options,
    targets: [target],
    lossless,
    single: false,
    host: { load: async (uri) => source(uri.replace(base, "")) },
  };
  const files = {};
  try {
    const earlier = before && (await convertSources(before.map(source), { ...shared, report: () => {} }));
    const lock = earlier && { file: "lock", content: earlier.lock };
    const result = await convertSources(names.map(source), { ...shared, lock, report: log.report });
    for (const { path, content } of result.files) files[path] = content;
    if (before) files[`${target}.lock.json`] = result.lock;
  } catch (error) {
    if (!(error instanceof SchemaportError)) throw error;
    error.diagnostics.forEach(log.report);
  }
  const lines = log
    .list()
    .map((d) => `${d.file}:${d.line}:${d.column} #${d.pointer} ${d.severity}[${d.code}] ${d.message}\n`);
  return lines.length > 0 ? { ...files, [`${target}.diagnostics.txt`]: lines.join("") } : files;
}

function runPlugin(folder, inputs) {
  const out = workspace();
  const plugins = [
    `--plugin=protoc-gen-both=${binary("protoc-gen-jsonschema-avro")}`,
    `--both_out=target=json-bundle+proto-strict-bundle:${out.folder}`,
    `--plugin=protoc-gen-pubsub=${binary("protoc-gen-pubsub")}`,
    `--pubsub_out=${out.folder}`,
  ];
  const { status, stderr } = protoc(["-I.", ...plugins, ...Object.keys(inputs)], {
    cwd: folder,
  });
  expect(status, stderr).toBe(0);
  return out.tree();
}

async function generate(folder) {
  const inputs = readTree(join(folder, "input"));
  if (Object.keys(inputs).some((path) => path.endsWith(".proto")))
    return { plugin: runPlugin(join(folder, "input"), inputs) };
  const optionsFile = join(folder, "options.json");
  const options = existsSync(optionsFile) ? JSON.parse(readFileSync(optionsFile, "utf8")) : {};
  const results = { default: {}, lossless: {} };
  for (const [mapping, files] of Object.entries(results)) {
    for (const target of ["avro", "proto", "thrift", "graphql", "typescript"])
      Object.assign(files, await convertCase(inputs, options, target, mapping === "lossless"));
  }
  // Where --lossless changes nothing, one copy says it.
  return JSON.stringify(results.default) === JSON.stringify(results.lossless)
    ? { default: results.default }
    : results;
}

const cases = readdirSync("testdata", { withFileTypes: true }).filter((entry) => entry.isDirectory());

describe.each(cases.map(({ name }) => name))("%s", (name) => {
  const folder = resolve("testdata", name);
  const expectedFolder = join(folder, "expected");

  test("gives the expected files and diagnostics", async () => {
    const variants = Object.entries(await generate(folder));
    const actual = Object.fromEntries(
      variants.flatMap(([variant, files]) =>
        Object.entries(files).map(([path, text]) => [`${variant}/${path}`, text]),
      ),
    );
    if (process.env.RECORD) {
      rmSync(expectedFolder, { recursive: true, force: true });
      writeTree(expectedFolder, actual);
    }
    expect(actual).toEqual(readTree(expectedFolder));
    expect(Object.values(actual).some((text) => / error\[/.test(text))).toBe(name.startsWith("error-"));
  });

  test("has expected files that their compilers accept", () => {
    const variants = readdirSync(expectedFolder);
    expect(variants.length).toBeGreaterThan(0);
    for (const variant of variants) {
      const files = readTree(join(expectedFolder, variant));
      for (const [path, text] of Object.entries(files)) {
        if (path.endsWith(".avsc")) parseAvro(text);
        if (path.endsWith(".thrift")) parseThrift(text);
        if (path.endsWith(".graphql")) expect(validateSchema(buildSchema(text))).toEqual([]);
        if (path.endsWith(".bundle.json")) compileJsonSchema(text);
      }
      const protos = Object.keys(files).filter((path) => path.endsWith(".proto"));
      // Each Pub/Sub schema stands alone, and several may declare one name.
      const batches = variant === "plugin" ? protos.map((path) => [path]) : protos.length > 0 ? [protos] : [];
      for (const batch of batches) expectProtocToAccept(workspace(files).folder, batch);
    }
  });
});

test("tsc accepts the expected TypeScript", () => {
  const files = Object.entries(readTree("testdata")).filter(([path]) => /expected.*\.ts$/.test(path));
  const compilerOptions = { strict: true, noEmit: true, types: [] };
  const { folder } = workspace({ ...Object.fromEntries(files), "tsconfig.json": { compilerOptions } });
  expect(tsc(["-p", folder])).toMatchObject({ status: 0, stdout: "" });
});
