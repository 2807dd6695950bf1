import { compareText, components, expected, groupBy, type Module, unique } from "@schemaport/core";
import { type Binding, type Declaration, usedDeclarations } from "./binding.js";

/** The declarations that go into one output file. */
export interface Unit {
  /** The module that the file is named after. */
  readonly module: Module;
  readonly sources: readonly Module[];
  readonly declarations: readonly Declaration[];
  readonly imports: readonly Unit[];
}

/** A unit per source file. Files that refer to each other share one, since imports may not form a circle. */
export function splitIntoUnits({ roots, declarations }: Binding, single: boolean): Unit[] {
  const own = declarations.filter(({ builtin }) => !builtin);
  const byModule = groupBy(own, ({ naming }) => naming.module);
  const usedModules = (module: Module): Module[] =>
    unique(
      (byModule.get(module) ?? [])
        .flatMap(usedDeclarations)
        .filter(({ builtin }) => !builtin)
        .map(({ naming }) => naming.module),
    );
  const rootModules = unique(roots.map(({ root }) => root.module));
  if (single) {
    return [
      {
        module: expected(rootModules[0], "root"),
        sources: unique([...rootModules, ...byModule.keys()]),
        declarations: own,
        imports: [],
      },
    ];
  }

  const unitOf = new Map<Module, Unit>();
  for (const group of components(byModule.keys(), usedModules)) {
    const sources = group.toSorted(
      (a, b) =>
        Number(rootModules.includes(b)) - Number(rootModules.includes(a)) || compareText(a.name, b.name),
    );
    const imports = unique(sources.flatMap(usedModules).flatMap((used) => unitOf.get(used) ?? []));
    const unit: Unit = {
      module: expected(sources[0], "module"),
      sources,
      declarations: own.filter(({ naming }) => group.includes(naming.module)),
      imports: imports.sort((a, b) => compareText(a.module.name, b.module.name)),
    };
    for (const module of group) unitOf.set(module, unit);
  }
  return unique(unitOf.values()).reverse();
}
