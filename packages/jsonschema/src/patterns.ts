/** A schema's pattern as a regular expression. Many real ones are legal only outside Unicode mode. */
export function compilePattern(pattern: string): RegExp | undefined {
  for (const flags of ["u", ""]) {
    try {
      return new RegExp(pattern, flags);
    } catch {
      // The next mode may take it.
    }
  }
  return undefined;
}
