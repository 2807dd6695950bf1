import fc from "fast-check";
import { expect, test } from "vitest";
import { components, foldSpelling, NameScope, snakeCase, typeName, wordsOf } from "../src/index.js";

test.each([
  ["HTTPServerURLs", "http_server_urls"],
  ["IPv4Address", "ipv4_address"],
  ["sha256Sum", "sha256_sum"],
  ["0BSD", "0bsd"],
  ["größe", "groesse"],
  ["c++", "c_plus_plus"],
  [">=", "gt_eq"],
  ["", "empty"],
])("%j reads as %s", (text, name) => {
  expect(snakeCase(wordsOf(text))).toBe(name);
});

test("any text gives a legal type name", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => /^[A-Z][A-Za-z\d]*$/.test(typeName(text))),
    { seed: 1, numRuns: 1000 },
  );
});

test("names are distinct, and do not depend on the order of the requests", () => {
  const assign = (keys) => {
    const requests = keys.map((key) => ({ key, candidates: [snakeCase(wordsOf(key))], rank: 0 }));
    return new NameScope({ fold: foldSpelling, separator: "_" }).assign(requests);
  };
  fc.assert(
    fc.property(fc.uniqueArray(fc.string({ unit: fc.constantFrom(..."aA_-2"), maxLength: 3 })), (keys) => {
      expect(new Set(assign(keys).map(foldSpelling)).size).toBe(keys.length);
      expect(assign(keys.toReversed()).reverse()).toEqual(assign(keys));
    }),
    { seed: 1 },
  );
});

test("components come after those that they lead to", () => {
  const edges = { a: ["b"], b: ["c", "d"], c: ["b"], d: [] };
  expect(components(["a"], (node) => edges[node])).toEqual([["d"], ["b", "c"], ["a"]]);
});
