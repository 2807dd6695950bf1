import { dirname, join } from "node:path";
import { loadTranscoder, type Transcoder } from "@schemaport/api/internal";
import { type Diagnostic, DiagnosticLog, LOCK_FILE_NAME, type Source, wholeFile } from "@schemaport/core";
import { catalogue } from "./catalogue.js";
import type { FlagValues } from "./command.js";
import type { FileHost } from "./file-host.js";
import type { MAPPING_FLAGS } from "./mapping-flags.js";
import { readOptionalFile } from "./read-file.js";
import { type Task, taskFor } from "./threads/task.js";
import { stateOf } from "./write-files.js";

export interface TranscoderFlags extends FlagValues<typeof MAPPING_FLAGS> {
  readonly schema: string;
  readonly format: string;
  readonly formats: boolean;
  readonly from?: string | undefined;
  readonly lock: string | undefined;
}

type Mapping = Pick<TranscoderFlags, "lossless" | "enums">;

interface Loaded {
  readonly transcoder: Transcoder;
  readonly diagnostics: readonly Diagnostic[];
  readonly task: Task;
  /** The flags that the lock was made with, if they are not the given ones. */
  readonly otherMapping?: string | undefined;
}

const MAPPINGS = new Map<string, Mapping>([
  ["the default mapping", { lossless: false, enums: "enum" }],
  ["--lossless", { lossless: true, enums: "enum" }],
  ["--enums string", { lossless: false, enums: "string" }],
  ["--lossless --enums string", { lossless: true, enums: "string" }],
]);

/**
 * Without --lock, the lock beside the data file counts, as it does in an output folder of `convert`,
 * unless it is for another schema, format or mapping.
 */
export async function transcoderFor(
  dataPath: string,
  host: FileHost,
  flags: TranscoderFlags,
): Promise<Loaded> {
  const { sources, root } = await host.readSchema(flags.schema, flags.root);
  const load = async (lock: Source | undefined, mapping: Mapping = flags): Promise<Loaded> => {
    const log = new DiagnosticLog();
    const request = { ...flags, ...mapping, root, host, includes: host.includes, lock, report: log.report };
    const transcoder = await loadTranscoder(sources, request);
    return { transcoder, diagnostics: log.list(), task: taskFor(sources, request) };
  };
  const path = flags.lock ?? join(dirname(dataPath), LOCK_FILE_NAME);
  const fitsLock = ({ transcoder }: Loaded): boolean =>
    stateOf({ path, content: transcoder.lock }) === "current";
  const lock = await readOptionalFile(path);
  const loaded = await load(lock);
  if (!lock || fitsLock(loaded)) return loaded;

  let otherMapping: string | undefined;
  const { wasLocked } = loaded.transcoder;
  const untried = [...MAPPINGS].filter(
    ([, { lossless, enums }]) => lossless !== flags.lossless || enums !== (flags.enums ?? "enum"),
  );
  for (const [name, mapping] of wasLocked ? untried : [])
    otherMapping ??= await load(lock, mapping).then(
      (other) => (fitsLock(other) ? name : undefined),
      () => undefined,
    );
  if (flags.lock !== undefined || (wasLocked && !otherMapping)) return { ...loaded, otherMapping };
  const unlocked = await load(undefined);
  return {
    ...unlocked,
    diagnostics: [catalogue.create("lock-passed-over", wholeFile(path)), ...unlocked.diagnostics],
  };
}
