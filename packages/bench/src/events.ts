import { closeSync, openSync, writeSync } from "node:fs";

export const EVENT_SCHEMA = {
  title: "Event",
  type: "object",
  required: ["id", "kind", "at", "user", "lines"],
  additionalProperties: false,
  properties: {
    id: { type: "integer", minimum: 0 },
    kind: { enum: ["viewed", "ordered", "returned"] },
    at: { type: "string", format: "date-time" },
    note: { type: "string", maxLength: 200 },
    user: {
      type: "object",
      required: ["name"],
      properties: { name: { type: "string", pattern: "^[a-z]+-[0-9]+$" }, member: { type: "boolean" } },
    },
    lines: {
      type: "array",
      items: {
        type: "object",
        required: ["sku", "price"],
        properties: { sku: { type: "string", minLength: 3 }, price: { type: "number", minimum: 0 } },
      },
    },
  },
};

const BATCH = 4000;

/** The same events on every run, as JSON Lines. */
export function writeEvents(path: string, megabytes: number): void {
  const file = openSync(path, "w");
  for (let [size, first] = [0, 0]; size < megabytes * 2 ** 20; first += BATCH) {
    const lines = Array.from({ length: BATCH }, (_, index) => `${JSON.stringify(eventAt(first + index))}\n`);
    size += writeSync(file, lines.join(""));
  }
  closeSync(file);
}

export function eventAt(id: number): object {
  return {
    id,
    kind: EVENT_SCHEMA.properties.kind.enum[id % 3],
    at: new Date(1.7e12 + id * 1009).toISOString(),
    note: id % 4 === 0 ? `Leave parcel ${id} at the café next door.` : undefined,
    user: { name: `user-${id % 9973}`, member: id % 5 === 0 },
    lines: Array.from({ length: 1 + (id % 6) }, (_, line) => ({
      sku: `sku-${(id * 31 + line) % 100_003}`,
      price: ((id + line) % 10_000) / 100,
    })),
  };
}
