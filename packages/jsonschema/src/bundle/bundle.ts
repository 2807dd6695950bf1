import { isJsonArray, memo } from "@schemaport/core";
import type { Place } from "../resolve/place.js";
import { usedBy } from "../resolve/registry.js";
import { Scope } from "../resolve/scope.js";
import { assertionsOf, checkAssertable } from "./assertions.js";
import type { Bundle, Plain, Subschema } from "./plain.js";

const SINGLES = [
  "contains",
  "unevaluatedItems",
  "additionalProperties",
  "propertyNames",
  "unevaluatedProperties",
  "not",
  "if",
  "then",
  "else",
] as const;
const LISTS = ["allOf", "anyOf", "oneOf"] as const;

/** Gathers a linked schema and all that it uses. A schema with a dynamic reference gets a copy per meaning. */
export function bundleSchema(root: Place): Bundle {
  return new Bundler().bundle(root);
}

class Bundler {
  readonly #built = new Map<Scope, Map<Place, Subschema>>();
  readonly #references = new Map<Scope, Map<Place, string>>();
  readonly #pending: [reference: string, place: Place, scope: Scope][] = [];
  readonly #origins = new Map<Plain, Place>();

  bundle(root: Place): Bundle {
    const used = usedBy([root]);
    const anchored = [...used].flatMap(({ resource }) => [...resource.dynamicAnchors.values()]);
    const top = this.#schema(root, Scope.outermost(usedBy([root, ...anchored])));
    const targets = new Map<string, Subschema>();
    for (const [reference, place, scope] of this.#pending) targets.set(reference, this.#schema(place, scope));
    return { root: top, targets, origins: this.#origins };
  }

  #schema(place: Place, outer: Scope): Subschema {
    if (typeof place.value === "boolean") return place.value;
    const scope = outer.enter(place.resource);
    return memo(
      memo(this.#built, scope, () => new Map()),
      place,
      () => {
        checkAssertable(place);
        const plain = assertionsOf(place);
        this.#origins.set(plain, place);
        this.#addSubschemas(plain, place, scope);
        const [first, ...others] = (place.links ?? []).map((link) =>
          this.#reference(scope.targetOf(link), scope),
        );
        if (first !== undefined) plain.$ref = first;
        for (const $ref of others) this.#conjoin(plain, { $ref }, place);
        return plain;
      },
    );
  }

  #addSubschemas(plain: Plain, place: Place, scope: Scope): void {
    if (place.children.length === 0) return;
    const under = (keyword: string): Place[] => (place.applies(keyword) ? place.childrenUnder(keyword) : []);
    const schemas = (keyword: string): Subschema[] =>
      under(keyword).map((child) => this.#schema(child, scope));
    const byKey = (keyword: string) =>
      Object.fromEntries(under(keyword).map((child) => [child.key, this.#schema(child, scope)]));
    for (const keyword of SINGLES) for (const schema of schemas(keyword)) plain[keyword] = schema;
    for (const keyword of LISTS) if (under(keyword).length > 0) plain[keyword] = schemas(keyword);
    for (const keyword of ["properties", "patternProperties", "dependentSchemas"] as const) {
      if (under(keyword).length > 0) plain[keyword] = byKey(keyword);
    }
    if (under("dependencies").length > 0)
      this.#conjoin(plain, { dependentSchemas: byKey("dependencies") }, place);

    const isOldTuple = isJsonArray(place.keywords.items);
    const prefix = schemas(isOldTuple ? "items" : "prefixItems");
    if (prefix.length > 0) plain.prefixItems = prefix;
    for (const schema of schemas(isOldTuple ? "additionalItems" : "items")) plain.items = schema;
  }

  #conjoin(plain: Plain, part: Plain, place: Place): void {
    this.#origins.set(part, place);
    plain.allOf = [...(plain.allOf ?? []), part];
  }

  #reference(target: Place, outer: Scope): string {
    const scope = outer.enter(target.resource);
    return memo(
      memo(this.#references, scope, () => new Map()),
      target,
      () => {
        const reference = `#/$defs/${this.#pending.length}`;
        this.#pending.push([reference, target, scope]);
        return reference;
      },
    );
  }
}
