import fc from "fast-check";

/** Schemas and values from so few parts that they often meet. */
const key = fc.constantFrom("a", "b", "ab");
export const { smallValue } = fc.letrec((tie) => ({
  smallValue: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(null, true, 0, 1, 1.5, "", "a"),
    fc.array(tie("smallValue"), { maxLength: 3 }),
    fc.dictionary(key, tie("smallValue"), { noNullPrototype: true }),
  ),
}));
export const { schema: randomLogic } = fc.letrec((tie) => {
  const [one, count] = [tie("schema"), fc.nat(2)];
  const [list, table] = [
    fc.array(one, { minLength: 1, maxLength: 2 }),
    fc.dictionary(key, one, { maxKeys: 2 }),
  ];
  const each = (names, arbitrary) => names.split(" ").map((name) => fc.record({ [name]: arbitrary }));
  const parts = fc.oneof(
    ...each(
      "not items contains additionalProperties unevaluatedProperties unevaluatedItems propertyNames",
      one,
    ),
    ...each("allOf anyOf oneOf prefixItems", list),
    ...each("properties patternProperties dependentSchemas", table),
    fc.record({ if: one, then: one, else: one }, { requiredKeys: ["if"] }),
    fc.record({ contains: one, minContains: count, maxContains: count }, { requiredKeys: ["contains"] }),
  );
  const leaves = fc.oneof(
    ...each("minimum exclusiveMinimum maxItems minLength", count),
    fc.record({ type: fc.subarray(["null", "string", "integer", "array", "object"], { minLength: 1 }) }),
    fc.record({ const: smallValue }),
    fc.record({ required: fc.subarray(["a", "b"]) }),
    fc.record({ dependentRequired: fc.dictionary(key, fc.subarray(["a", "b"])) }),
  );
  const merged = (part) =>
    fc.array(part, { minLength: 1, maxLength: 3 }).map((all) => Object.assign({}, ...all));
  return {
    schema: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(fc.boolean(), merged(leaves)),
      merged(fc.oneof(parts, parts, leaves)),
      merged(parts),
    ),
  };
});
