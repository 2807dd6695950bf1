/** By check, then by case: why it fails. A case that starts to pass must leave this list. */
export const KNOWN_FAILURES: Readonly<Record<string, Readonly<Record<string, string>>>> = {};
