import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Codec } from "@schemaport/api";
import { canonicalJson, isJsonArray, isJsonObject, type Json } from "@schemaport/core";
import { runPython } from "./judges.js";
import { complaintOf, inParallel, run, scratchFolder, TOOLS, writeInto } from "./processes.js";
import type { Result } from "./scoreboard.js";

export interface Encoded {
  readonly name: string;
  readonly codec: Codec<Json>;
  readonly values: readonly Json[];
}

/** Each format's own code reads our bytes by the generated schema alone and writes them again. We then read its bytes. */
export function readIndependently(
  format: "avro" | "proto" | "thrift",
  cases: readonly Encoded[],
): Promise<Result[]> {
  return { avro: byApacheAvro, proto: byProtoc, thrift: byGeneratedPython }[format](cases, scratchFolder());
}

const CODECS = ["null", "deflate", "snappy"] as const;

async function byApacheAvro(cases: readonly Encoded[], folder: string): Promise<Result[]> {
  const jobs = await inParallel([...cases.entries()], async ([index, { codec, values }]) => {
    const compression = CODECS[index % CODECS.length];
    const data = writeInto(
      folder,
      `${index}.avro`,
      Buffer.concat(await collect(codec.encodeStream(values, { codec: compression }))),
    );
    return {
      data,
      schema: writeInto(folder, `${index}.avsc`, codec.schema),
      copy: `${data}.copy`,
      codec: compression,
    };
  });
  return compareCopies(
    cases,
    jobs,
    await runPython("read_avro.py", jobs),
    (ours, theirs) => canonicalJson(ours) === canonicalJson(theirs),
  );
}

async function byGeneratedPython(cases: readonly Encoded[], folder: string): Promise<Result[]> {
  const jobs = await inParallel([...cases.entries()], async ([index, { codec, values }]) => {
    const module = `case${index}`;
    const complaint = complaintOf(
      await run("thrift", [
        "--gen",
        "py",
        "-out",
        folder,
        writeInto(folder, `${module}.thrift`, codec.schema),
      ]),
    );
    if (complaint) throw new Error(complaint);
    const data = writeInto(folder, `${module}.bin`, Buffer.concat(await collect(codec.encodeStream(values))));
    const root = [...codec.schema.matchAll(/^(?:struct|union) (\w+)/gm)].at(-1)?.[1];
    return { generated: folder, module, root, data, copy: `${data}.copy`, count: values.length };
  });
  // Generated code fills in defaults, so its copy may hold more.
  return compareCopies(cases, jobs, await runPython("read_thrift.py", jobs), isContainedIn);
}

async function compareCopies(
  cases: readonly Encoded[],
  jobs: readonly { copy: string }[],
  outcomes: readonly unknown[],
  agrees: (ours: Json, theirs: Json) => boolean,
): Promise<Result[]> {
  return inParallel([...cases.entries()], async ([index, { name, codec, values }]): Promise<Result> => {
    if (outcomes[index] !== values.length) return [name, String(outcomes[index])];
    const copies = await collect(codec.decodeStream([readFileSync(jobs[index]?.copy ?? "")])).catch(String);
    if (typeof copies === "string") return [name, copies];
    const differing = values.findIndex(
      (value, at) => !agrees(codec.decode(codec.encode(value)), copies[at] ?? null),
    );
    return [
      name,
      differing < 0
        ? undefined
        : `sample ${differing} came back as ${canonicalJson(copies[differing] ?? null)}`,
    ];
  });
}

async function byProtoc(cases: readonly Encoded[], folder: string): Promise<Result[]> {
  return cases.map(({ name, codec, values }) => {
    const root = /^message (\w+)/m.exec(codec.schema)?.[1];
    // One message that repeats the root lets protoc see all samples in one run.
    writeInto(
      folder,
      "case.proto",
      `${codec.schema}\nmessage AllSamples_ { repeated ${root} sample = 1; }\n`,
    );
    const protoc = (mode: string, input: Uint8Array) =>
      spawnSync(TOOLS.protoc, ["-I.", `-I${TOOLS.protocInclude}`, `--${mode}=AllSamples_`, "case.proto"], {
        cwd: folder,
        input,
        maxBuffer: 2 ** 28,
      });
    const messages = values.map((value) => codec.encode(value));
    const text = protoc(
      "decode",
      Buffer.concat(messages.flatMap((message) => [Uint8Array.of(10, ...varint(message.length)), message])),
    );
    const again = protoc("encode", text.stdout);
    if (text.status !== 0 || again.status !== 0) return [name, `${text.stderr}${again.stderr}`];
    const copies = splitRepeated(again.stdout).map((bytes) => canonicalJson(codec.decode(bytes)));
    const differing = messages.findIndex(
      (message, index) => canonicalJson(codec.decode(message)) !== copies[index],
    );
    return [name, differing < 0 ? undefined : `sample ${differing} came back as ${copies[differing]}`];
  });
}

function varint(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))];
}

function splitRepeated(bytes: Uint8Array): Uint8Array[] {
  const parts: Uint8Array[] = [];
  for (let offset = 1; offset < bytes.length; offset++) {
    let length = 0;
    for (let factor = 1, byte = 128; byte >= 128; factor *= 128) {
      byte = bytes[offset++] ?? 0;
      length += (byte % 128) * factor;
    }
    parts.push(bytes.subarray(offset, offset + length));
    offset += length;
  }
  return parts;
}

function isContainedIn(ours: Json | undefined, theirs: Json | undefined): boolean {
  if (isJsonArray(ours))
    return (
      isJsonArray(theirs) &&
      ours.length === theirs.length &&
      ours.every((item, index) => isContainedIn(item, theirs[index]))
    );
  if (isJsonObject(ours))
    return isJsonObject(theirs) && Object.keys(ours).every((key) => isContainedIn(ours[key], theirs[key]));
  return ours === theirs || ours === null;
}

async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}
