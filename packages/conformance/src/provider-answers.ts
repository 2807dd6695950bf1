import { follow, type Schema } from "./provider-rules.js";

/** Plays the model: writes a document as the translated schema and its descriptions ask, knowing nothing else. */

interface Answer {
  readonly value: unknown;
  /** How much text had no place. */
  readonly dropped: number;
}

export function answerFor(value: unknown, schema: Schema, root: Schema): Answer | undefined {
  const part = (item: unknown, child: Schema) => answerFor(item, child, root);
  const types: string[] = [schema.type ?? []].flat().map((name: string) => name.toLowerCase());
  if (schema.$ref) return part(value, follow(schema, root));
  if (schema.description?.includes("written as JSON text"))
    return { value: JSON.stringify(value), dropped: 0.001 };
  if (value === null && (schema.nullable || types.includes("null"))) return { value, dropped: 0 };
  if (schema.anyOf) {
    const answers: Answer[] = schema.anyOf.flatMap((branch: Schema) => part(value, branch) ?? []);
    return answers.sort((a, b) => a.dropped - b.dropped)[0];
  }
  if (types.includes("object")) return objectFor(value, schema, root);
  if (types.includes("array")) {
    const isEntries = schema.description?.includes("list of entries with distinct keys");
    const items = isEntries
      ? isObject(value) && Object.entries(value).map(([key, item]) => ({ key, value: item }))
      : value;
    return Array.isArray(items)
      ? gather(
          items.map((item, index) => part(item, schema.prefixItems?.[index] ?? schema.items)),
          (values) => values,
        )
      : undefined;
  }
  const fits = types.includes(typeof value) || (Number.isInteger(value) && types.includes("integer"));
  const matches = !schema.pattern || new RegExp(schema.pattern, "u").test(String(value));
  return fits && matches && (schema.enum?.includes(value) ?? true) ? { value, dropped: 0 } : undefined;
}

function objectFor(given: unknown, schema: Schema, root: Schema): Answer | undefined {
  const { properties = {}, required = [], additionalProperties } = schema;
  const keys = Object.keys(properties);
  const members = membersOf(given, properties);
  if (!members) return undefined;
  const others = [...members].filter(([key]) => !keys.includes(key));
  if (others.length > 0 && keys.includes("otherProperties"))
    members.set("otherProperties", Object.fromEntries(others.splice(0)));
  const written = [
    ...keys.filter((key) => members.has(key) || required.includes(key)),
    ...(additionalProperties ? others.splice(0).map(([key]) => key) : []),
  ];
  const answers = written.map((key) => {
    const child = keys.includes(key) ? properties[key] : additionalProperties;
    if (members.has(key)) return answerFor(members.get(key), child, root);
    const branches: Schema[] = [child, ...(child.anyOf ?? [])];
    return branches.some(({ type }) => type?.includes("null")) ? { value: null, dropped: 0 } : undefined;
  });
  const answer = gather(answers, (values) =>
    Object.fromEntries(written.map((key, index) => [key, values[index]])),
  );
  return answer && { ...answer, dropped: answer.dropped + JSON.stringify(others).length - "[]".length };
}

function membersOf(given: unknown, properties: Schema): Map<string, unknown> | undefined {
  const keys = Object.keys(properties);
  if (/^(json|entries)_*$/.test(keys.join()) && /written as/.test(properties[keys.join()].description ?? ""))
    return new Map([[keys.join(), given]]);
  if (keys[0] !== "item1") return isObject(given) ? new Map(Object.entries(given)) : undefined;
  if (!Array.isArray(given)) return undefined;
  const count = keys.filter((key) => key !== "otherItems").length;
  const members = new Map<string, unknown>(
    given.slice(0, count).map((item, index) => [`item${index + 1}`, item]),
  );
  return given.length > count ? members.set("otherItems", given.slice(count)) : members;
}

function gather(
  answers: readonly (Answer | undefined)[],
  make: (values: unknown[]) => unknown,
): Answer | undefined {
  if (answers.includes(undefined)) return undefined;
  const all = answers as Answer[];
  return {
    value: make(all.map(({ value }) => value)),
    dropped: all.reduce((sum, { dropped }) => sum + dropped, 0),
  };
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
