import type { Model, OutputFile } from "@schemaport/core";
import {
  type Binding,
  banner,
  type Declaration,
  lower,
  splitIntoUnits,
  type Unit,
  type WriteOptions,
  type Written,
} from "@schemaport/lowering";
import { buildDefinitions, buildService } from "./definitions.js";
import { printFile } from "./print.js";
import { thriftProfile } from "./profile.js";
import { avoidReserved } from "./reserved.js";

export function writeThrift(model: Model, options: WriteOptions): Written {
  const { binding, lock } = lower(model, thriftProfile, options);
  return { files: printThrift(binding, options), lock };
}

export function printThrift(binding: Binding, options: WriteOptions): OutputFile[] {
  const units = splitIntoUnits(binding, options.single);
  const homes = new Map(
    units.flatMap((unit) => unit.declarations.map((declaration) => [declaration, unit] as const)),
  );
  return units.map((unit) => {
    const qualify = (declaration: Declaration): string => {
      const home = homes.get(declaration) ?? unit;
      return home === unit ? declaration.name : `${programName(home)}.${declaration.name}`;
    };
    const content = printFile({
      header: banner(unit.sources),
      includes: unit.imports.map(pathOf),
      namespace: options.package?.split(".").map(avoidReserved).join("."),
      definitions: buildDefinitions(unit.declarations, qualify, options.report),
      services: unit.services.map((service) => buildService(service, qualify, options.report)),
    });
    return { path: pathOf(unit), content };
  });
}

/** A file's name is also the name of the module that is generated from it. */
function programName({ module }: Unit): string {
  return avoidReserved(module.name);
}

function pathOf(unit: Unit): string {
  return `${programName(unit)}.thrift`;
}
