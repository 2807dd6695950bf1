import { sep } from "node:path";
import type { Diagnostic } from "@schemaport/core";
import { displayPath } from "./read-file.js";
import { printable } from "./terminal.js";

const LEVELS = { error: "error", warning: "warning", info: "notice" } as const;

/** A workflow command, which GitHub shows at the line. Nothing in the user's text can end it or start another. */
export function annotation({ severity, file, line, column, code }: Diagnostic, message: string): string {
  const place = {
    file: file === "" || file.startsWith("<") ? "" : repositoryPath(file),
    line: line || "",
    col: column || "",
    title: code,
  };
  const properties = Object.entries(place)
    .filter(([, value]) => value !== "")
    .map(([name, value]) => `${name}=${escapeText(String(value)).replace(/[:,]/g, encodeURIComponent)}`);
  return `::${LEVELS[severity]} ${properties.join(",")}::${escapeText(message)}`;
}

/** CI services match paths relative to the checkout, with forward slashes. */
export function repositoryPath(file: string): string {
  return /^\w+:\/\//.test(file) ? file : displayPath(file).replaceAll(sep, "/");
}

function escapeText(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}
