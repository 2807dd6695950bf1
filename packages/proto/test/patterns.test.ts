import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compared, decimalOf } from "../src/patterns/decimal.js";
import { fromRe2 } from "../src/patterns/re2.js";

const HOLDS = {
  minimum: (value, bound) => value >= bound,
  maximum: (value, bound) => value <= bound,
  exclusiveMinimum: (value, bound) => value > bound,
  exclusiveMaximum: (value, bound) => value < bound,
};

test.each([
  ["integer", fc.bigInt(-(2n ** 63n), 2n ** 64n), (value) => [value - 1n, value + 1n, value * 10n, -value]],
  [
    "scientific",
    fc.integer({ min: -1e6, max: 1e6 }).map((value) => value / 64),
    (value) => [value - 0.5, value + 0.125, value * 10, 0 - value],
  ],
])("a pattern compares quoted numbers as numbers compare: %s", (notation, numbers, around) => {
  const ajv = new Ajv2020({ strict: false });
  const comparisons = fc.constantFrom(...Object.keys(HOLDS));
  fc.assert(
    fc.property(comparisons, numbers, numbers, (comparison, bound, other) => {
      const accepts = ajv.compile(compared(comparison, decimalOf(bound), notation));
      for (const value of [bound, other, ...around(bound)]) {
        const spellings = typeof value === "number" && value !== 0 ? [value, value.toExponential()] : [value];
        for (const text of spellings.map(String))
          expect(accepts(text), text).toBe(HOLDS[comparison](value, bound));
      }
    }),
    { seed: 5, numRuns: 100 },
  );
});

test.each([
  ["^[[:alpha:]_-]+\\z", "a_-", "a1"],
  ["\\A\\Qa.b\\E$", "a.b", "axb"],
  ["(?i)^ab$", "aB", "ac"],
  ["^\\pL\\x{1F600}$", "é😀", "1😀"],
  ["^(?P<x>a)\\-{$", "a-{", "a-"],
])("RE2's %s works in Unicode mode", (source, matching, other) => {
  const pattern = new RegExp(fromRe2(source), "u");
  expect([pattern.test(matching), pattern.test(other)]).toEqual([true, false]);
});
