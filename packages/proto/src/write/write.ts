import { compareText, type Model } from "@schemaport/core";
import {
  banner,
  lower,
  splitIntoUnits,
  type Unit,
  type WriteOptions,
  type Written,
} from "@schemaport/lowering";
import { BlockBuilder } from "./blocks.js";
import { printFile } from "./print.js";
import { protoProfile } from "./profile.js";

export function writeProto(model: Model, options: WriteOptions): Written {
  const { binding, lock } = lower(model, protoProfile, options);
  // Buf wants a package's files in the folder that its name spells.
  const folder = options.package === undefined ? "" : `${options.package.replaceAll(".", "/")}/`;
  const pathOf = ({ module }: Unit): string => `${folder}${module.name}.proto`;
  const files = splitIntoUnits(binding, options.single).map((unit) => {
    const builder = new BlockBuilder(options.package, options.report);
    const blocks = unit.declarations.map((declaration) => builder.block(declaration));
    const imports = [...unit.imports.map(pathOf), ...builder.wellKnownImports].sort(compareText);
    return {
      path: pathOf(unit),
      content: printFile({ header: banner(unit.sources), package: options.package, imports, blocks }),
    };
  });
  return { files, lock };
}
