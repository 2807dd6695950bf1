import type { Schema } from "./provider-rules.js";

/** Seeded edits of a schema, of the kinds that people make. */

type Random = (count: number) => number;

export function seeded(seed: number): Random {
  let state = seed;
  return (count) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % count;
  };
}

const EDITS: readonly ((schema: Schema, key: string) => unknown)[] = [
  (schema, key) => Object.assign(schema, { required: [...new Set([schema.required ?? [], key].flat())] }),
  (schema) => delete schema.required,
  (schema) => Object.assign(schema, { additionalProperties: false }),
  (schema, key) => delete schema.properties[key],
  (schema) => Object.assign(schema.properties, { added: { type: "string" } }),
  (schema, key) => Object.assign(schema.properties, { [key]: { type: "integer" } }),
  (schema, key) => Object.assign(schema.properties[key], { maxLength: 3, maximum: 1, maxItems: 1 }),
  (schema, key) => Object.assign(schema.properties[key], { pattern: "^a" }),
  (schema, key) =>
    (schema.properties[key].enum ?? schema.properties[key].oneOf ?? schema.properties[key].anyOf)?.splice(
      1,
      1,
    ),
  (schema, key) => schema.properties[key].enum?.push("added"),
];

/** Keys that the samples have are preferred, so that an edit is likely to meet one. */
export function mutate(text: string, sampleText: string, random: Random): string | undefined {
  const sites: [Schema, string][] = [];
  const root = JSON.parse(text, (name, value) => {
    const properties = name === "properties" || value?.type !== "object" ? undefined : value.properties;
    for (const [key, child] of Object.entries(properties ?? {}))
      if (typeof child === "object" && sampleText.includes(`"${key}"`)) sites.push([value, key]);
    return value;
  });
  const site = sites[random(sites.length || 1)];
  if (site) EDITS[random(EDITS.length)]?.(...site);
  return JSON.stringify(root) === JSON.stringify(JSON.parse(text)) ? undefined : JSON.stringify(root);
}
