import fc from "fast-check";

const SCALARS = [
  null,
  true,
  false,
  0,
  1,
  -7,
  1.5,
  2 ** 40,
  "",
  "a",
  "b",
  "kind",
  "unit-price",
  "größe 😀",
  "2024-05-01",
  "2024-05-01T12:00:00.250+02:00",
];
const KEYS = ["a", "b", "c", "kind", "value", "u1", "unit_price", "other", "__proto__"];

const MOST_VALUES = 40;

/** Values that lean towards a schema without following it, so that many are valid and many only just miss. */
export function valuesNear(root, seed, count) {
  const dice = fc.sample(fc.nat(), { seed, numRuns: 997, unbiased: true });
  let thrown = 0;
  const roll = (sides) => dice[thrown++ % dice.length] % sides;
  const pick = (items) => items[roll(items.length)];

  const partsOf = (schema) => {
    if (typeof schema !== "object") return [];
    const target = schema.$ref === "#" ? root : root.$defs[schema.$ref?.split("/")[2]];
    const chosen = [schema.anyOf, schema.oneOf, schema.anyOf].filter(Boolean).map(pick);
    return [
      schema,
      ...[
        target,
        ...(schema.allOf ?? []),
        ...chosen,
        ...(roll(2) ? [schema.if, schema.then] : [schema.else]),
      ].flatMap(partsOf),
    ];
  };
  let room = 0;
  const make = (schemas, depth) => {
    const isFull = depth > 3 || --room < 0;
    const parts = roll(15) === 0 ? [] : [...new Set(schemas)].flatMap(partsOf);
    const listed = parts.flatMap((part) => part.enum ?? ("const" in part ? [part.const] : []));
    if (listed.length > 0) return pick(listed);
    const types = parts.flatMap((part) => part.type ?? (part.properties ? "object" : []));
    const type = pick(types.length > 0 ? types : ["object", "array", "any", "any", "any"]);
    const format = parts.find((part) => part.format)?.format;
    if (type === "array") {
      return Array.from({ length: isFull ? 0 : roll(4) }, (_, index) =>
        make(
          parts.map((part) => part.prefixItems?.[index] ?? part.items),
          depth + 1,
        ),
      );
    }
    if (type === "string" && format) return format === "date" ? SCALARS.at(-2) : SCALARS.at(-1);
    if (type !== "object")
      return pick(
        SCALARS.filter(
          (one) =>
            type === "any" ||
            (type === "null" ? one === null : typeof one === type.replace("integer", "number")),
        ),
      );
    const declared = parts.flatMap((part) =>
      Object.keys(part.properties ?? {}).filter((key) => part.required?.includes(key) || roll(2)),
    );
    const keys = isFull ? [] : [...declared, ...(roll(3) === 0 ? [pick(KEYS)] : [])];
    const under = (part, key) =>
      Object.hasOwn(part.properties ?? {}, key)
        ? part.properties[key]
        : (part.additionalProperties ?? part.unevaluatedProperties);
    return Object.fromEntries(
      keys.map((key) => [
        key,
        make(
          parts.map((part) => under(part, key)),
          depth + 1,
        ),
      ]),
    );
  };
  return Array.from({ length: count }, () => {
    room = MOST_VALUES;
    return make([root], 0);
  });
}
