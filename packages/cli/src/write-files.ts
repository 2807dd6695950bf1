import { chmodSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type OutputFile, wholeFile } from "@schemaport/core";
import { catalogue, describeSystemError } from "./catalogue.js";
import { statOf } from "./find-inputs.js";

export type FileState = "current" | "missing" | "out of date";

/** A checkout with CRLF line ends is as current as one without. */
export function stateOf({ path, content }: OutputFile): FileState {
  if (!statOf(path)?.isFile()) return "missing";
  try {
    return readFileSync(path, "utf8")
      .replace(/^\ufeff/, "")
      .replaceAll("\r\n", "\n") === content
      ? "current"
      : "out of date";
  } catch (error) {
    throw catalogue.error("cannot-read", wholeFile(path), { cause: describeSystemError(error) });
  }
}

/** Writes all files or none: each goes to a temporary name first, and only then do they take their places. */
export function writeFiles(files: readonly OutputFile[]): void {
  const undo: (() => void)[] = [];
  const attempt = <T>(path: string, step: () => T): T => {
    try {
      return step();
    } catch (error) {
      for (const revert of undo.reverse()) revert();
      throw catalogue.error("cannot-write", wholeFile(path), { cause: describeSystemError(error) });
    }
  };
  const staged = files.map(({ path, content }, index) =>
    attempt(path, () => stage(path, content, index, undo)),
  );
  for (const { path, commit } of staged) attempt(path, commit);
}

function stage(
  path: string,
  content: string,
  index: number,
  undo: (() => void)[],
): { path: string; commit: () => void } {
  const existing = statOf(path);
  if (existing?.isDirectory()) throw Object.assign(new Error(path), { code: "EISDIR" });
  // A device or a pipe, such as /dev/stdout, is written to and never replaced.
  if (existing && !existing.isFile()) return { path, commit: () => writeFileSync(path, content) };

  const destination = existing ? realpathSync(path) : path;
  const createdFolder = mkdirSync(dirname(destination), { recursive: true });
  if (createdFolder !== undefined) undo.push(() => rmSync(createdFolder, { recursive: true, force: true }));
  const temporary = join(dirname(destination), `.schemaport-${process.pid}-${index}.tmp`);
  undo.push(() => rmSync(temporary, { force: true }));
  writeFileSync(temporary, content);
  if (existing) chmodSync(temporary, existing.mode);
  const commit = (): void => {
    const before = existing && readFileSync(destination);
    renameSync(temporary, destination);
    undo.push(() => (before ? writeFileSync(destination, before) : rmSync(destination, { force: true })));
  };
  return { path, commit };
}
