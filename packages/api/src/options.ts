import { coreCatalogue, didYouMean, listWords, NOWHERE, quote, type SchemaportError } from "@schemaport/core";

export function invalidOption(problem: string): SchemaportError {
  return coreCatalogue.error("invalid-option", NOWHERE, { problem });
}

/** A value from a fixed list, or an error that suggests one. */
export function oneOf<Choice extends string>(
  what: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  const match = choices.find((choice) => choice === value);
  if (match !== undefined) return match;
  const remedy = `${didYouMean(String(value), choices)} Use ${listWords(choices, "or")}.`;
  throw invalidOption(
    value === undefined ? `Missing ${what}.${remedy}` : `Unknown ${what} ${quote(String(value))}.${remedy}`,
  );
}

export function checkPackage(name: string | undefined): void {
  if (name === undefined || /^[A-Za-z_]\w*(\.[A-Za-z_]\w*)*$/.test(name)) return;
  throw invalidOption(
    `${quote(name)} is no package name. Join letters, digits and _ with dots, as in acme.orders.v1.`,
  );
}
