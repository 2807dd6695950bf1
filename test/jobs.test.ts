import { expect, test } from "vitest";
import { workspace } from "./support/tools.js";

test("reports are the same with one job or many", () => {
  const lines = Array.from({ length: 70_000 }, (_, id) => JSON.stringify({ id, text: "é".repeat(50) }));
  lines[3] = "";
  lines[45_000] = '{"id": "x"}';
  lines[69_990] = '{"id": ';
  const space = workspace({
    "a.jsonl": `\ufeff${lines.join("\r\n")}`,
    "s.json": { properties: { id: { type: "integer" } } },
  });
  const [one, many] = [1, 3].map((jobs) =>
    space.run(`validate a.jsonl --schema s.json --format json --jobs ${jobs}`),
  );
  expect(JSON.parse(one.stdout)).toMatchObject({
    documents: 69_999,
    diagnostics: [{ line: 45_001 }, { line: 69_991 }],
  });
  expect(many).toEqual(one);
});
