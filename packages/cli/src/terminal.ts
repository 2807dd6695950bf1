import {
  countOf,
  type Diagnostic,
  describePosition,
  escapeCodeUnit,
  groupBy,
  type Severity,
} from "@schemaport/core";
import { type Output, standardError, standardOutput } from "@schemaport/runtime";

const STYLES = { error: 31, warning: 33, info: 36, bold: 1, dim: 2 } as const;
const EXAMPLES_PER_CODE: Readonly<Record<Severity, number>> = { error: 20, warning: 3, info: 1 };
const FRAME_WIDTH = 100;

export type Paint = (style: keyof typeof STYLES, text: string) => string;

export function painterFor(stream: Output): Paint {
  const isColoured = stream.isTerminal && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return (style, text) => (isColoured ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
}

/** Users' text must not move the cursor, recolour the terminal or start a line of its own in a CI log. */
export function printable(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, escapeCodeUnit);
}

export function printOut(text: string): void {
  standardOutput.write(text.endsWith("\n") ? text : `${text}\n`);
}

export function printStatus(text: string): void {
  standardError.write(`${text}\n`);
}

/** Gives a source's line for a code frame, where it is at hand. */
export type LineSource = (file: string, line: number) => string | undefined;

/** Losses are grouped by code, so that a large schema does not flood the terminal. Errors come last, where the eye is. */
export function printDiagnostics(diagnostics: readonly Diagnostic[], lineAt?: LineSource): void {
  const paint = painterFor(standardError);
  const lines: string[] = [];
  for (const severity of ["info", "warning", "error"] as const) {
    for (const [code, group] of groupBy(
      diagnostics.filter((one) => one.severity === severity),
      (one) => one.code,
    )) {
      const shown = group.slice(0, EXAMPLES_PER_CODE[severity]);
      for (const diagnostic of shown) {
        lines.push(formatDiagnostic(diagnostic, paint));
        const source =
          severity === "error" && standardError.isTerminal
            ? lineAt?.(diagnostic.file, diagnostic.line)
            : undefined;
        if (source !== undefined) lines.push(codeFrame(source, diagnostic, paint));
      }
      const hidden = group.length - shown.length;
      if (hidden > 0) lines.push(paint("dim", `  and ${countOf(hidden, "more place")} with ${code}`));
    }
  }
  if (lines.length > 0) printStatus(lines.join("\n"));
}

export function formatDiagnostic(diagnostic: Diagnostic, paint: Paint): string {
  const { severity, code, message } = diagnostic;
  // A CI runner takes a line that starts with "::" for a command.
  const place = printable(describePosition(diagnostic)).replace(/^\s*::/, "./$&");
  return `${place && `${paint("bold", place)}: `}${paint(severity, `${severity}[${code}]`)}: ${printable(message)}`;
}

export function codeFrame(source: string, { line, column }: Diagnostic, paint: Paint): string {
  const start = column > FRAME_WIDTH ? column - FRAME_WIDTH / 2 : 0;
  const shown = (from: number, to: number): string =>
    printable(source.slice(from, to).replaceAll("\t", "  "));
  const gutter = `  ${line} | `;
  const marker = `${"| ".padStart(gutter.length)}${" ".repeat(shown(start, column - 1).length)}`;
  return `${paint("dim", gutter)}${shown(start, start + FRAME_WIDTH + 20)}\n${paint("dim", marker)}${paint("error", "^")}`;
}
