import type { Diagnostic } from "@schemaport/core";
import { standardOutput } from "@schemaport/runtime";
import { codeFrame, formatDiagnostic, painterFor, printOut } from "../terminal.js";
import type { Reporter } from "./results.js";

export function withPointer({ pointer, message }: Diagnostic): string {
  return pointer === "" ? message : `${pointer}: ${message}`;
}

export function textReporter(): Reporter {
  const paint = painterFor(standardOutput);
  return {
    found(diagnostic, sourceLine) {
      printOut(formatDiagnostic({ ...diagnostic, message: withPointer(diagnostic) }, paint));
      const source = standardOutput.isTerminal ? sourceLine() : undefined;
      if (source !== undefined) printOut(codeFrame(source, diagnostic, paint));
    },
    finish: (_, summary) => printOut(summary),
  };
}
