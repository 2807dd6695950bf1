import { expect, test } from "vitest";
import { readTree, workspace } from "./support/tools.js";

/** Several ranges of lines, with bad ones of each kind. */
function events() {
  const lines = Array.from({ length: 30_000 }, (_, id) => JSON.stringify({ id, text: "é".repeat(50) }));
  lines[3] = "";
  lines[15_000] = '{"id": "x"}';
  lines[15_001] = '{"id": 1, "id": 2}';
  lines[29_990] = '{"id": ';
  return workspace({
    "a.jsonl": `\ufeff${lines.join("\r\n")}`,
    "b.jsonl": Buffer.concat([
      Buffer.from(`${lines.slice(0, 12_000).join("\n")}\n`),
      Buffer.from('{"text":"\xe9"}', "latin1"),
    ]),
    "s.json": { properties: { id: { $ref: "id.json" }, text: { type: "string" } } },
    "id.json": { type: "integer" },
  });
}

test("reports are the same with one job or many", () => {
  const { run } = events();
  const [one, many] = [1, 3].map((jobs) =>
    run(`validate a.jsonl b.jsonl --schema s.json --format json --jobs ${jobs}`),
  );
  expect(JSON.parse(one.stdout)).toMatchObject({
    documents: 41_999,
    diagnostics: [
      { line: 15_001 },
      { line: 15_002 },
      { line: 29_991 },
      { code: "invalid-encoding", line: 12_001 },
    ],
  });
  expect(many).toEqual(one);
});

test.each(["avro", "proto", "thrift"])("%s files and rejects are the same with one job or many", (to) => {
  const { run, folder } = events();
  const [one, many] = [1, 3].map((jobs) => ({
    ...run(
      `encode a.jsonl b.jsonl --schema s.json --to ${to} -o out/data --rejects out/rejects --jobs ${jobs}`,
    ),
    files: readTree(`${folder}/out`, "latin1"),
  }));
  expect(one.stderr).toContain("Wrote 41,995 documents");
  expect(one.files.rejects).toContain('{"text":"\xe9"}\n');
  expect(many.stderr).toBe(one.stderr);
  expect(many.files.rejects).toBe(one.files.rejects);
  expect(many.files.data === one.files.data).toBe(true);
});
