import { memo } from "@schemaport/core";
import { compilePattern } from "@schemaport/jsonschema/resolved";
import { stringTest } from "./engine.js";

const SURROGATE = /[\ud800-\udfff]/;

const expressions = new Map<string, RegExp | undefined>();

/** The engine's `.` matches half of an astral character, so text that has one goes to the platform's own matcher. */
export function matchesPattern(pattern: string, text: string): boolean {
  if (!hasSurrogates(text) && suitsEngine(pattern)) return stringTest("pattern", pattern)(text);
  return memo(expressions, pattern, () => compilePattern(pattern))?.test(text) ?? false;
}

export function hasSurrogates(text: string): boolean {
  return SURROGATE.test(text);
}

/** The engine misreads control escapes, and astral characters however they are written. */
export function suitsEngine(pattern: string): boolean {
  return !/\\(c|u\{|u[dD][89a-fA-F])|[\ud800-\udfff]/.test(pattern);
}
