import { compareText } from "../json.js";
import { LOCK_VERSION, type Lock, type LockedMember, type LockedModule, type LockedType } from "./lock.js";

/** Sorted, with a line per member, so that a diff shows what an edit did and branches merge. */
export function printLock(lock: Lock): string {
  const targets = printMap(lock, (modules) => printMap(modules, printModule));
  return `${block("{}", [`"version": ${LOCK_VERSION}`, `"targets": ${targets}`])}\n`;
}

function printModule({ id, types }: LockedModule): string {
  const idLine = id === undefined ? [] : [`"id": ${JSON.stringify(id)}`];
  return block("{}", [...idLine, `"types": ${printMap(types, printType)}`]);
}

function printType({ name, kind, members, reserved }: LockedType): string {
  const lines = [`"name": ${JSON.stringify(name)}`, `"kind": "${kind}"`, `"members": ${printMembers(members)}`];
  return block("{}", reserved.length > 0 ? [...lines, `"reserved": ${printMembers(reserved)}`] : lines);
}

function printMembers(members: readonly LockedMember[]): string {
  const sorted = members.toSorted((a, b) => (a.number ?? 0) - (b.number ?? 0) || compareText(a.name, b.name));
  const lines = sorted.map(({ key, generated, name, number, type }) => {
    const pairs = Object.entries({ key, generated, name, number, type }).filter(([, value]) => value !== undefined);
    return `{ ${pairs.map(([label, value]) => `"${label}": ${JSON.stringify(value)}`).join(", ")} }`;
  });
  return block("[]", lines);
}

function printMap<T>(map: ReadonlyMap<string, T>, print: (value: T) => string): string {
  const entries = [...map].sort(([a], [b]) => compareText(a, b));
  return block("{}", entries.map(([key, value]) => `${JSON.stringify(key)}: ${print(value)}`));
}

function block(brackets: "{}" | "[]", items: readonly string[]): string {
  if (items.length === 0) return brackets;
  return `${brackets[0]}\n  ${items.join(",\n").replaceAll("\n", "\n  ")}\n${brackets[1]}`;
}
