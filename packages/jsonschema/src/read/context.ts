import type { Module, Report } from "@schemaport/core";
import type { SchemaSet } from "../resolve/load.js";
import type { SchemaFile } from "../resolve/place.js";
import { Algebra } from "./algebra.js";
import { Children } from "./children.js";
import { Expander } from "./expand.js";
import { Analyser } from "./families.js";
import { Labels } from "./labels.js";
import { Normaliser } from "./normalise.js";
import { ObjectReader } from "./objects.js";
import { Owners } from "./owners.js";
import { Sites } from "./sites.js";

/** The reader's stages, each of which caches its answers. */
export interface Context {
  readonly report: Report;
  readonly nodes: Normaliser;
  readonly expander: Expander;
  readonly children: Children;
  readonly objects: ObjectReader;
  readonly analyser: Analyser;
  readonly owners: Owners;
  readonly labels: Labels;
  readonly sites: Sites;
}

export function createContext(
  schemas: SchemaSet,
  modules: ReadonlyMap<SchemaFile, Module>,
  report: Report,
): Context {
  const algebra = new Algebra();
  const nodes = new Normaliser(schemas, algebra, report);
  const expander = new Expander(report);
  const children = new Children(algebra, expander);
  const objects = new ObjectReader(children);
  const analyser = new Analyser(expander, objects);
  const labels = new Labels(expander);
  const sites = new Sites(modules, nodes, labels);
  return {
    report,
    nodes,
    expander,
    children,
    objects,
    analyser,
    owners: new Owners(analyser),
    labels,
    sites,
  };
}
