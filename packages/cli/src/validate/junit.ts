import { countOf, describePosition, escapeCodeUnit } from "@schemaport/core";
import { type FileResult, totalsOf } from "./results.js";
import { withPointer } from "./text.js";

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\n": "&#10;",
  "\r": "&#13;",
  "\t": "&#9;",
};

/** A test case per file. */
export function junitReport(results: readonly FileResult[]): string {
  const { files, failedToRun } = totalsOf(results);
  const failures = results.filter((result) => result.invalid > 0 && !result.failedToRun).length;
  const counts = `name="schemaport" tests="${files}" failures="${failures}" errors="${failedToRun}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${counts}>`,
    `  <testsuite ${counts}>`,
    ...results.map(testCase),
    "  </testsuite>",
    "</testsuites>",
  ].join("\n");
}

function testCase({ file, invalid, failedToRun, diagnostics, omitted }: FileResult): string {
  const head = `    <testcase classname="schemaport" name="${escapeXml(file)}" file="${escapeXml(file)}"`;
  if (invalid === 0 && !failedToRun) return `${head}/>`;
  const lines = diagnostics.map((one) => `${describePosition(one)}: ${withPointer(one)} [${one.code}]`);
  if (omitted > 0) lines.push(`${countOf(omitted, "more error")} not shown.`);
  const element = failedToRun ? "error" : "failure";
  const attributes = `type="${escapeXml(diagnostics[0]?.code ?? "invalid")}" message="${escapeXml(diagnostics[0]?.message ?? lines[0] ?? "")}"`;
  return `${head}>\n      <${element} ${attributes}>${lines.map(escapeXml).join("\n")}</${element}>\n    </testcase>`;
}

/** XML has no way at all to write most control characters, so they are spelt out. */
function escapeXml(text: string): string {
  return text.replace(
    /[&<>"\p{Cc}\p{Cs}\ufffe\uffff]/gu,
    (character) => ENTITIES[character] ?? escapeCodeUnit(character),
  );
}
