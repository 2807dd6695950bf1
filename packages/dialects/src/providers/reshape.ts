import { type Json, type JsonObject, type Model, memo, NOWHERE } from "@schemaport/core";
import type { Lose } from "../catalogue.js";
import type { ProviderDialect } from "../types.js";
import { ShapeBuilder } from "./build.js";
import { reportLimits } from "./limits.js";
import { ShapePrinter } from "./print.js";
import { Recursion } from "./recursion.js";
import { Restorer } from "./restore.js";
import { partsOf, type Shape } from "./shape.js";

export interface Reshaped {
  readonly schema: JsonObject;
  restore(answer: unknown): unknown;
}

/** Without `$ref`, every use of a type is a copy, and copies multiply. */
const MOST_SUBSCHEMAS = 20_000;
const NESTINGS = [Number.POSITIVE_INFINITY, 16, 12, 10, 8, 7, 6, 5, 4, 3, 2];

export function reshapeModel(model: Model, dialect: ProviderDialect, lose: Lose): Reshaped {
  const recursion = new Recursion(model, dialect.recursion);
  const build = (room: number, report: Lose): Shape =>
    new ShapeBuilder(model, dialect, recursion, report).build(room);
  const fits = (room: number): boolean =>
    dialect.keywords.$ref ||
    sizeOf(
      build(room, () => undefined),
      new Map(),
    ) <= MOST_SUBSCHEMAS;
  const root = build(NESTINGS.find(fits) ?? 1, lose);
  const schema = new ShapePrinter(dialect).print(root);
  reportLimits(schema, dialect, model.roots[0]?.position ?? NOWHERE, lose);
  return { schema, restore: (answer) => new Restorer().restore(root, answer as Json, "") };
}

function sizeOf(shape: Shape, known: Map<Shape, number>): number {
  const own = Number(shape.form.kind !== "named");
  return memo(known, shape, () => partsOf(shape.form).reduce((sum, part) => sum + sizeOf(part, known), own));
}
