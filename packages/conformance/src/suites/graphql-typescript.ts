import { readFileSync, rmSync } from "node:fs";
import { basename, resolve } from "node:path";
import { convert } from "@schemaport/api";
import { Ajv2020 } from "ajv/dist/2020.js";
import avsc from "avsc";
import { buildSchema, validateSchema } from "graphql";
import { samplesOf, schemaStore } from "../corpus.js";
import { complaintOf, run, scratchFolder, TOOLS, writeInto } from "../processes.js";
import type { Result } from "../scoreboard.js";
import { percent, type Scoreboard } from "../scoreboard.js";

const LEAST_TYPED_SAMPLES = 0.99;

/** The first of tsc's errors in each file that has any. */
async function typeErrors(folder: string): Promise<Map<string, string>> {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    types: [],
    module: "preserve",
    target: "es2022",
    lib: ["es2022"],
  };
  writeInto(folder, "tsconfig.json", JSON.stringify({ compilerOptions }));
  const { status, stdout, stderr } = await run(
    resolve("node_modules/.bin/tsc"),
    ["--pretty", "false"],
    folder,
  );
  const errors = [...stdout.matchAll(/^(\S.*?)\(\d+,\d+\): (.*)/gm)].reverse();
  if (status !== 0 && errors.length === 0) throw new Error(stdout + stderr);
  // A syntax error stops tsc before it checks any type.
  const syntax = errors.find(([, , message = ""]) => /^error TS1\d{3}:/.test(message));
  if (syntax) throw new Error(syntax[0]);
  return new Map(errors.map(([, file = "", message = ""]) => [file, message]));
}

function sdlFault(sdl: string): string | undefined {
  try {
    return validateSchema(buildSchema(sdl))[0]?.message;
  } catch (error) {
    return String(error);
  }
}

/** SchemaStore in graphql-js and in `tsc --strict`, with each valid sample as a literal of its type. */
export async function graphqlAndTypeScript(board: Scoreboard): Promise<void> {
  for (const lossless of [false, true]) {
    const folder = scratchFolder();
    const sdl: Result[] = [];
    const samples: string[] = [];
    for (const entry of schemaStore()) {
      const { files } = await convert(entry.text, {
        to: ["graphql", "typescript"],
        fileName: entry.name,
        lossless,
      });
      const [graphql = "", types = ""] = files.map(({ content }) => content);
      sdl.push([entry.name, sdlFault(graphql)]);
      writeInto(folder, `${entry.name}/types.ts`, types);
      const root = /^export (?:interface|type) (\w+)/m.exec(types)?.[1];
      for (const path of samplesOf(entry, "valid")) {
        const value = JSON.stringify(JSON.parse(readFileSync(path, "utf8")));
        samples.push(`${entry.name}/${basename(path)}.ts`);
        writeInto(
          folder,
          samples.at(-1) ?? "",
          `export const value: import("./types").${root} = ${value};\n`,
        );
      }
    }
    const errors = await typeErrors(folder);
    const mapping = lossless ? "lossless" : "default";
    board.tally(`SchemaStore, ${mapping}: graphql-js`, sdl);
    board.tally(
      `SchemaStore, ${mapping}: tsc --strict`,
      sdl.map(([name]) => [name, errors.get(`${name}/types.ts`)]),
    );
    const failed = samples.filter((path) => errors.has(path));
    if (process.env.VERBOSE) for (const path of failed) console.error(path, errors.get(path)?.slice(0, 200));
    const typed = samples.length - failed.length;
    board.figure(
      `SchemaStore, ${mapping}: valid samples that type-check`,
      percent(typed, samples.length),
      typed >= samples.length * LEAST_TYPED_SAMPLES,
    );
  }
}

/** GitHub's schema, from its SDL and from its introspection result. */
export async function github(board: Scoreboard): Promise<void> {
  const results: Result[] = [];
  for (const fileName of ["schema.graphql", "schema.json"]) {
    const source = readFileSync(`node_modules/@octokit/graphql-schema/${fileName}`, "utf8");
    const { files } = await convert(source, {
      to: ["jsonschema", "proto", "avro", "thrift", "typescript"],
      fileName,
    });
    const folder = scratchFolder();
    for (const { path, content } of files) writeInto(folder, path, content);
    const parsed = (extension: string) =>
      JSON.parse(files.find(({ path }) => path.endsWith(extension))?.content ?? "");
    const checks: Record<string, () => unknown> = {
      Ajv() {
        const ajv = new Ajv2020({
          validateFormats: false,
          inlineRefs: false,
          allowUnionTypes: true,
          code: { optimize: false },
        });
        ajv.addSchema(parsed(".json"), "github").getSchema("github#/$defs/Query");
      },
      avsc: () => void avsc.Type.forSchema(parsed(".avsc"), { wrapUnions: true }),
      protoc: async () => complaintOf(await run(TOOLS.protoc, ["-o/dev/null", "schema.proto"], folder)),
      Thrift: async () =>
        complaintOf(
          await run(
            "thrift",
            ["--gen", "py", "-out", ".", files.find(({ path }) => path.endsWith(".thrift"))?.path ?? ""],
            folder,
          ),
        ),
      tsc: async () => [...(await typeErrors(folder)).values()][0],
    };
    for (const [judge, check] of Object.entries(checks))
      results.push([
        `${fileName}: ${judge}`,
        (await Promise.resolve().then(check).catch(String)) as string | undefined,
      ]);
    rmSync(folder, { recursive: true });
  }
  board.tally("GitHub's GraphQL schema: outputs that their compilers accept", results);
}
