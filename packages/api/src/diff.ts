import { type Diagnostic, LOCK_FILE_NAME, type Position } from "@schemaport/core";
import type { ConvertOptions } from "./convert.js";
import { memoryHost, sourceOf } from "./memory-host.js";

export interface DiffOptions
  extends Pick<
    ConvertOptions,
    "from" | "root" | "schemas" | "side" | "lock" | "lossless" | "enums" | "package"
  > {
  /** `backward`, the default: the new schema accepts all old data. `forward`: the reverse. */
  readonly mode?: "backward" | "forward" | "full" | undefined;
  /** Also applies this format's wire rules to the generated schemas. */
  readonly to?: "avro" | "proto" | "thrift" | undefined;
  /** Makes a new optional property of an open object a break. */
  readonly strict?: boolean | undefined;
}

/** Its own position is in the new schema. An `error` is a break, and an `info` a note. */
export interface Change extends Diagnostic {
  readonly direction: "backward" | "forward";
  /** Where it shows in a document, as a JSON Pointer. */
  readonly path: string;
  readonly old: Position;
  /** A document that one side accepts and the other refuses, as their validators confirm. */
  readonly example?: unknown;
}

export interface DiffResult {
  readonly compatible: boolean;
  readonly diagnostics: readonly Change[];
}

/** Compares two versions of a schema, in any input format, by the documents that they accept. */
export async function diff(old: unknown, current: unknown, options: DiffOptions = {}): Promise<DiffResult> {
  const { from, root, schemas, side, lock, ...request } = options;
  const versionOf = (schema: unknown, name: string) => ({
    source: sourceOf(schema, name, side),
    host: memoryHost(schemas),
    from,
    root,
  });
  const { diffVersions } = await import("./diff-versions.js");
  const diagnostics = await diffVersions([versionOf(old, "old")], versionOf(current, "new"), {
    ...request,
    lock: lock === undefined ? undefined : { file: LOCK_FILE_NAME, content: lock },
  });
  return { compatible: diagnostics.every(({ severity }) => severity !== "error"), diagnostics };
}
