import { type Host, type OutputFile, printLock, type Report, type Source, unique } from "@schemaport/core";
import { LOCK_KEYS, readSchemas, WRITERS } from "./formats.js";
import { parseLock } from "./lock-file.js";
import { INPUT_FORMATS, TARGETS } from "./names.js";
import { checkPackage, invalidOption, oneOf } from "./options.js";

export interface Conversion {
  readonly targets: readonly unknown[];
  readonly from?: string | undefined;
  readonly root?: string | undefined;
  readonly package?: string | undefined;
  readonly lossless?: boolean | undefined;
  readonly enums?: string | undefined;
  readonly protovalidate?: boolean | undefined;
  readonly includes?: readonly string[] | undefined;
  /** One self-contained document per target, rather than a file per source file. */
  readonly single: boolean;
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

export async function convertSources(sources: readonly Source[], conversion: Conversion): Promise<Converted> {
  const { targets, enums } = checkConversion(conversion);

  const lock = new Map(parseLock(conversion.lock));
  const model = await readSchemas(sources, { ...conversion, wholeModules: !conversion.single });
  const files: OutputFile[] = [];
  for (const target of targets) {
    const key = LOCK_KEYS[target] ?? target;
    const written = await WRITERS[target](model, { ...conversion, enums, lock: lock.get(key) });
    for (const file of written.files) files.push(file);
    if (written.lock) lock.set(key, written.lock);
  }
  return { files, lock: printLock(lock) };
}
