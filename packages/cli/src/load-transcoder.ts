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

/**
 * Without --lock, the lock beside the data file counts, as it does in an output folder of `convert`.
 * It may be for another schema or mapping, so it counts only when it is up to date for this one.
 */
export async function transcoderFor(
  dataPath: string,
  host: FileHost,
  flags: TranscoderFlags,
): Promise<{ transcoder: Transcoder; diagnostics: Diagnostic[]; task: Task }> {
  const source = await host.readSchema(flags.schema);
  const load = async (lock: Source | undefined, ...notes: Diagnostic[]) => {
    const log = new DiagnosticLog();
    const request = { ...flags, host, includes: host.includes, lock, report: log.report };
    const transcoder = await loadTranscoder(source, request);
    return { transcoder, diagnostics: [...notes, ...log.list()], task: taskFor(source, request) };
  };
  const path = flags.lock ?? join(dirname(dataPath), LOCK_FILE_NAME);
  const lock = await readOptionalFile(path);
  const loaded = await load(lock);
  if (flags.lock !== undefined || !lock || stateOf({ path, content: loaded.transcoder.lock }) === "current")
    return loaded;
  return load(undefined, catalogue.create("lock-passed-over", wholeFile(path)));
}
