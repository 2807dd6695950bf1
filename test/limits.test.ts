import { compile, convert, diff } from "@schemaport/api";
import { expect, test } from "vitest";
import { listOf, record, ref, text } from "./support/schemas.js";
import { workspace } from "./support/tools.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const chain = (count, link) => ({
  ...ref("D0"),
  $defs: Object.fromEntries(
    times(count + 1, (index) => [`D${index}`, index < count ? link(ref(`D${index + 1}`), index) : text]),
  ),
});
const laughs = `a0: &a0 [x]\n${times(30, (index) => `a${index + 1}: &a${index + 1} [*a${index}, *a${index}]`).join("\n")}`;

test.each([
  ["document-size", "a.json", " ".repeat(64 * 1024 * 1024 + 1)],
  ["nesting-depth", "a.json", '{"items":'.repeat(100_000)],
  ["nesting-depth", "a.yaml", `items: ${"[".repeat(1e6)}${"]".repeat(1e6)}`],
  ["nesting-depth", "lists.json", chain(5000, listOf)],
  ["nesting-depth", "choices.json", chain(5000, (next) => ({ anyOf: [next, text] }))],
  ["alias-expansion", "a.yaml", laughs],
])("input past the %s limit is refused by name (%s)", async (limit, fileName, schema) => {
  await expect(convert(schema, { to: "proto", fileName })).rejects.toThrow(`${limit} limit`);
});

test.each([
  ["a long chain of records", chain(3000, (next) => record({ next })), 3000],
  ["a long chain of aliases", chain(3000, (next) => next), 1],
  [
    "choices that multiply",
    {
      type: "object",
      allOf: times(30, (i) => ({
        oneOf: ["a", "b", "c"].map((p) => ({ properties: { [p + i]: text }, required: [p + i] })),
      })),
    },
    64,
  ],
  [
    "choices that double by level",
    chain(40, (next, i) => ({
      oneOf: ["a", "b"].map((p) => ({ allOf: [next], properties: { [p + i]: text } })),
    })),
    200,
  ],
  ["a wide flat union", { oneOf: times(1000, (i) => record({ kind: { const: `k${i}` } })) }, 1001],
])("%s converts within bounds", async (_, schema, mostMessages) => {
  const { files } = await convert(schema, { to: ["proto", "thrift"] });
  expect(files[0].content.match(/^message /gm).length).toBeLessThanOrEqual(mostMessages);
});

test("unions that nest do not multiply in Avro", async () => {
  const { files } = await convert(
    chain(40, (next) => ({ type: ["array", "object"], items: next, additionalProperties: next })),
    { to: "avro" },
  );
  expect(files[0].content.length).toBeLessThan(1_000_000);
});

test.each([
  ["^(a+)+$", "!", 1],
  ["^(?=a)(a+)+$", "!", 2],
  ["^(a+)+$", "😀", 2],
  ["^(\\p{L}+\\s?)*$", "!", 2],
  [`^(?=a)${"a*".repeat(12)}$`, "!", 2],
])(
  "the pattern %s, which backtracks badly before %s, gets an answer or a refusal",
  (pattern, end, status) => {
    const space = workspace({ "s.json": { pattern }, "a.json": JSON.stringify("a".repeat(60) + end) });
    const stderr =
      status === 2 ? expect.stringContaining("a.json: error[pattern-too-slow]") : expect.any(String);
    expect(space.run("validate a.json --schema s.json")).toMatchObject({ status, stderr });
  },
);

test("the library gives up on such a pattern too", async () => {
  const { validate } = (await compile({ pattern: "^(?=a)(a+)+$" }))["~standard"];
  expect(() => validate(`${"a".repeat(60)}!`)).toThrow("pattern-too-slow");
});

test("references that double by level get a verdict", async () => {
  const { validate } = (await compile(chain(40, (next) => ({ allOf: [next, next] }))))["~standard"];
  expect([validate("a").issues, validate(1).issues?.length]).toEqual([undefined, 1]);
});

test("choices that multiply get a diff", async () => {
  const choices = (type) => ({
    allOf: times(30, (i) => ({
      oneOf: ["a", "b"].map((p) => ({
        type: "object",
        properties: { [p + i]: { type } },
        required: [p + i],
      })),
    })),
  });
  expect((await diff(choices("string"), choices("integer"))).compatible).toBe(false);
});
