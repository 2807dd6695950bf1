import type { Diagnostic } from "@schemaport/core";

export interface FileResult {
  readonly file: string;
  documents: number;
  invalid: number;
  /** Whether something kept this file from being checked in full. */
  failedToRun: boolean;
  readonly diagnostics: Diagnostic[];
  /** Errors past the cap, which are only counted. */
  omitted: number;
}

export interface Totals {
  readonly files: number;
  readonly documents: number;
  readonly invalid: number;
  readonly omitted: number;
  readonly failedToRun: number;
}

export function totalsOf(results: readonly FileResult[]): Totals {
  const sum = (count: (result: FileResult) => number): number =>
    results.reduce((total, result) => total + count(result), 0);
  return {
    files: results.length,
    documents: sum(({ documents }) => documents),
    invalid: sum(({ invalid }) => invalid),
    omitted: sum(({ omitted }) => omitted),
    failedToRun: sum(({ failedToRun }) => Number(failedToRun)),
  };
}

export interface Reporter {
  /** Called for each error as it is found, with a way to get its source line. */
  found?(diagnostic: Diagnostic, sourceLine: () => string | undefined): void;
  finish(results: readonly FileResult[], summary: string): void;
}
