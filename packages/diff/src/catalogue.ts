import { Catalogue } from "@schemaport/core";

const breaking = (explanation: string) =>
  ({ severity: "error", message: ({ text }: { text: string }) => text, explanation }) as const;

export const catalogue = new Catalogue({
  "type-narrowed": breaking(
    "One side takes a JSON type that the other does not. Keep the old type beside the new one.",
  ),
  "value-removed": breaking(
    "One side takes a value that the other's enum or const lacks. Deprecate the value instead.",
  ),
  "required-added": breaking(
    "One side requires a property that the other's documents may lack. Make it optional.",
  ),
  "property-refused": breaking(
    "One side has a property or an item that the other forbids. Deprecate it instead of removing it.",
  ),
  "bound-tightened": breaking("A bound, a length, a count, a step or uniqueness is stricter on one side."),
  "rule-added": breaking("One side has a pattern or a format where the other has none."),
  "branch-removed": breaking("No branch of one side's union takes some values of the other."),
  "type-removed": breaking("A named type is missing on one side, so its documents have no schema there."),
  undecided: breaking(
    "The two rules differ, and it cannot be shown that one takes all that the other does, as with two patterns. This counts as breaking. Judge it by eye.",
  ),
  "wire-break": breaking(
    "By the target's own rules, a reader with one generated schema fails on data written with the other, or skips it.",
  ),
  "property-added": {
    ...breaking(
      "The object was open, so a document may already have this key with another type. That is rare, and so a note unless --strict is given.",
    ),
    severity: "info",
  },
});
