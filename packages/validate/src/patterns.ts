import { memo, patternGuard } from "@schemaport/core";
import { compilePattern } from "@schemaport/jsonschema/resolved";
import { stringTest } from "./engine.js";

const SURROGATE = /[\ud800-\udfff]/;

/** Exponential backtracking needs a repeated group, and some length to work on. */
const REPEATED_GROUP = /\)[*+{]/;
const LONGEST_HARMLESS_TEXT = 20;

const expressions = new Map<string, RegExp | undefined>();

/** The engine's `.` matches half of an astral character, so text that has one goes to the platform's own matcher. */
export function matchesPattern(pattern: string, text: string): boolean {
  if (!hasSurrogates(text) && suitsEngine(pattern)) return stringTest("pattern", pattern)(text);
  const test = (): boolean => memo(expressions, pattern, () => compilePattern(pattern))?.test(text) ?? false;
  return text.length > LONGEST_HARMLESS_TEXT && REPEATED_GROUP.test(pattern)
    ? patternGuard.run(pattern, test)
    : test();
}

export function hasSurrogates(text: string): boolean {
  return SURROGATE.test(text);
}

/**
 * The engine misreads control escapes, and astral characters however they are written. With lookaround or a
 * backreference, it backtracks unguarded.
 */
export function suitsEngine(pattern: string): boolean {
  if (REPEATED_GROUP.test(pattern) && /\(\?<?[=!]|\\[1-9k]/.test(pattern)) return false;
  return !/\\(c|u\{|u[dD][89a-fA-F])|[\ud800-\udfff]/.test(pattern);
}
