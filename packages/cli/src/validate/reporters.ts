import { annotation } from "../github.js";
import { printOut } from "../terminal.js";
import { junitReport } from "./junit.js";
import { type FileResult, type Reporter, totalsOf } from "./results.js";
import { sarifReport } from "./sarif.js";
import { textReporter, withPointer } from "./text.js";

const printJson = (value: unknown): void => printOut(JSON.stringify(value, null, 2));

export const REPORTERS = {
  text: textReporter,
  json: (): Reporter => ({ finish: (results) => printJson(jsonReport(results)) }),
  github: (): Reporter => ({
    found: (diagnostic) => printOut(annotation(diagnostic, withPointer(diagnostic))),
    finish: (_, summary) => printOut(summary),
  }),
  junit: (): Reporter => ({ finish: (results) => printOut(junitReport(results)) }),
  sarif: (): Reporter => ({ finish: (results, summary) => printJson(sarifReport(results, summary)) }),
};

export type ReportFormat = keyof typeof REPORTERS;

function jsonReport(results: readonly FileResult[]): unknown {
  const { documents, invalid, omitted, failedToRun } = totalsOf(results);
  return {
    valid: invalid + failedToRun === 0,
    documents,
    invalid,
    omitted,
    diagnostics: results.flatMap(({ diagnostics }) => diagnostics),
    files: results.map((result) => ({
      file: result.file,
      valid: result.invalid === 0 && !result.failedToRun,
      documents: result.documents,
      invalid: result.invalid,
    })),
  };
}
