import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseDocument } from "../src/index.js";

const parse = (content, file = "a.json", report = () => {}) => parseDocument({ file, content }, report);
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("parseDocument", () => {
  const text = '{\n  "größe": [1, {"b": true}]\n}';

  test.each([
    ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", utf16(`\ufeff${text}`)],
    ["UTF-16BE", utf16(`\ufeff${text}`).swap16()],
    ["UTF-16 without a mark", utf16(text)],
    ["UTF-32", new Uint8Array(Uint32Array.from(`\ufeff${text}`, (one) => one.codePointAt(0)).buffer)],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", text.replaceAll("\n", "\r")],
  ])("reads %s like a clean file", async (_, content) => {
    for (const file of ["a.JSON", "a.YAML"]) {
      const document = await parse(content, file);
      expect(document.value).toEqual({ größe: [1, { b: true }] });
      expect(document.locate("/größe/1/b", "value")).toMatchObject({ line: 2, column: 22 });
    }
  });

  test("names the line of a byte from a legacy code page", async () => {
    await expect(parse(Buffer.from(text, "latin1"))).rejects.toThrow(
      "a.json:2:6: These bytes are not valid UTF-8",
    );
  });

  test.each(["a.json", "a.yaml"])(
    "keeps every digit of an integer, and reports a duplicate key, in %s",
    async (file) => {
      const reported = [];
      const { value } = await parse(
        '{"a": 1, "a": [9007199254740993, 9007199254740993.0, 1e3, 0.5], "__proto__": 1}',
        file,
        (one) => reported.push(one),
      );
      expect(Object.entries(value)).toEqual([
        ["a", [9007199254740993n, 9007199254740993n, 1000, 0.5]],
        ["__proto__", 1],
      ]);
      expect(reported).toMatchObject([{ code: "duplicate-key", column: 10, pointer: "/a" }]);
    },
  );

  test("agrees with JSON.parse", async () => {
    const isSafe = (_, value) => (typeof value === "number" && Math.abs(value) > 2 ** 53 - 1 ? 0 : value);
    await fc.assert(
      fc.asyncProperty(fc.jsonValue({ stringUnit: "binary" }), async (value) => {
        const json = JSON.stringify(value, isSafe);
        expect((await parse(json)).value).toEqual(JSON.parse(json));
      }),
      { seed: 1 },
    );
  });
});
