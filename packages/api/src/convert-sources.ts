import {
  type Host,
  type Model,
  type OutputFile,
  printLock,
  type Report,
  type Source,
  unique,
} from "@schemaport/core";
import { type DialectName, dialects } from "@schemaport/dialects/descriptions";
import { type Fallback, withFallback } from "./fallback.js";
import { lockKeyOf, readSchemas, WRITERS } from "./formats.js";
import { parseLock } from "./lock-file.js";
import type { GraphqlInputOptions, SnowflakeOptions } from "./names.js";
import {
  DIALECT_TARGETS,
  INPUT_FORMATS,
  TARGETS,
  type Target,
  TYPED_TARGETS,
  type TypedTarget,
} from "./names.js";
import { checkPackage, invalidOption, oneOf } from "./options.js";
import { fromProvider } from "./provider-input.js";
import type { Translation } from "./translate-sources.js";

export interface Conversion {
  readonly targets: readonly unknown[];
  readonly from?: string | undefined;
  readonly root?: string | undefined;
  readonly package?: string | undefined;
  readonly lossless?: boolean | undefined;
  readonly enums?: string | undefined;
  readonly protovalidate?: boolean | undefined;
  readonly graphql?: GraphqlInputOptions | undefined;
  readonly snowflake?: SnowflakeOptions | undefined;
  readonly includes?: readonly string[] | undefined;
  /** One self-contained document per target, rather than a file per source file. */
  readonly single: boolean;
  /** Whether each dialect file holds all that it refers to. */
  readonly bundle?: boolean | undefined;
  readonly fallback?: Fallback | undefined;
  readonly lock?: Pick<Source, "file" | "content"> | undefined;
  readonly host: Host;
  readonly report: Report;
}

export interface Converted {
  readonly files: OutputFile[];
  readonly lock: string;
}

export function checkConversion({
  targets,
  from,
  enums,
  protovalidate,
  package: packageName,
}: Omit<Conversion, "host" | "report" | "single">) {
  if (targets.length === 0) throw invalidOption(`Name a target: ${TARGETS.join(", ")}.`);
  if (from !== undefined) oneOf("input format", from, INPUT_FORMATS);
  checkPackage(packageName);
  if (protovalidate && !targets.includes("proto"))
    throw invalidOption("--protovalidate is for the proto target.");
  return {
    targets: unique(targets.map((target) => oneOf("target", target, TARGETS))),
    enums: oneOf("enums mode", enums ?? "enum", ["enum", "string"] as const),
  };
}

export async function convertSources(given: readonly Source[], request: Conversion): Promise<Converted> {
  const { targets, enums } = checkConversion(request);
  const { sources, from } = await fromProvider(given, request.from, request.report);
  const report = withFallback(request.report, request.fallback);
  const conversion = { ...request, from, report };

  const lock = new Map(parseLock(conversion.lock));
  const files = await dialectFiles(
    sources,
    DIALECT_TARGETS.filter((name) => targets.includes(name)),
    conversion,
  );
  let model: Model | undefined;
  for (const target of targets.filter(isTyped)) {
    model ??= await readSchemas(sources, { ...conversion, wholeModules: !conversion.single });
    const key = lockKeyOf(target, conversion.snowflake);
    const written = await WRITERS[target](model, { ...conversion, enums, lock: lock.get(key) });
    for (const file of written.files) files.push(file);
    if (written.lock) lock.set(key, written.lock);
  }
  return { files, lock: printLock(lock) };
}

function isTyped(target: Target): target is TypedTarget {
  return TYPED_TARGETS.some((name) => name === target);
}

/** Dialects share their file names, so each of several gets a folder. */
async function dialectFiles(
  sources: readonly Source[],
  names: readonly DialectName[],
  request: Conversion & Translation,
): Promise<OutputFile[]> {
  const files: OutputFile[] = [];
  for (const name of names) {
    const { translateToFiles } = await import("./translate-sources.js");
    for (const file of await translateToFiles(sources, dialects[name], { ...request, refusesData: true }))
      files.push(names.length > 1 ? { ...file, path: `${name}/${file.path}` } : file);
  }
  return files;
}
