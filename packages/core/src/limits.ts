/** The limits that docs/cli.md states. A refusal names the limit by its key. */
export const LIMITS = {
  "document-size": 64 * 1024 * 1024,
  "nesting-depth": 256,
  "alias-expansion": 1_000_000,
} as const;
