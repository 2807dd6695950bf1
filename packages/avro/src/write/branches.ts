import { memo } from "@schemaport/core";
import { type Member, NULL_SHAPE, type Shape } from "@schemaport/lowering";
import { defaultFor } from "./defaults.js";

/** The branches of the Avro union for a shape, or the shape alone. Unions may not nest, so inner ones are spread. */
export function branchesOf(shape: Shape): Shape[] {
  if (shape.kind === "nullable") return [NULL_SHAPE, ...branchesOf(shape.inner)];
  if (shape.kind !== "named" || shape.declaration.form !== "choice") return [shape];
  return shape.declaration.members.flatMap((member) => branchesOf(member.shape));
}

/** A field's branches in wire order. Avro 1.11 wants the default's branch first. */
export function fieldBranches(member: Member): readonly Shape[] {
  return memo(orders, member, () => orderBranches(member));
}

const orders = new WeakMap<Member, readonly Shape[]>();

function orderBranches({ shape, optional, annotations }: Member): Shape[] {
  const own = branchesOf(shape);
  const branches = optional && shape.kind !== "null" ? [NULL_SHAPE, ...own] : own;
  const value = annotations.default;
  const first =
    value === undefined || value === null
      ? undefined
      : own.find((branch) => defaultFor(value, branch) !== undefined);
  return first ? [first, ...branches.filter((branch) => branch !== first)] : branches;
}
