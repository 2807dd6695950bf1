import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { type Diagnostic, unique, VERSION } from "@schemaport/core";
import { repositoryPath } from "../github.js";
import { type FileResult, totalsOf } from "./results.js";
import { withPointer } from "./text.js";

export function sarifReport(results: readonly FileResult[], summary: string): unknown {
  const diagnostics = results.flatMap((result) => result.diagnostics);
  const codes = unique(diagnostics.map(({ code }) => code));
  const run = {
    tool: {
      driver: {
        name: "schemaport",
        version: VERSION,
        rules: codes.map((id) => ({ id, help: { text: `Run: schemaport explain ${id}` } })),
      },
    },
    invocations: [
      {
        executionSuccessful: totalsOf(results).failedToRun === 0,
        toolExecutionNotifications: [{ level: "note", message: { text: summary } }],
      },
    ],
    columnKind: "utf16CodeUnits",
    results: diagnostics.map((diagnostic) => ({
      ruleId: diagnostic.code,
      ruleIndex: codes.indexOf(diagnostic.code),
      level: "error",
      message: { text: plainText(withPointer(diagnostic)) },
      locations: diagnostic.file === "" ? [] : [locationOf(diagnostic)],
    })),
  };
  return { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
}

function locationOf({ file, line, column, pointer }: Diagnostic): unknown {
  return {
    physicalLocation: {
      artifactLocation: { uri: uriOf(file) },
      region: line > 0 ? { startLine: line, startColumn: column } : undefined,
    },
    logicalLocations: pointer === "" ? undefined : [{ fullyQualifiedName: pointer }],
  };
}

function uriOf(file: string): string {
  const path = repositoryPath(file);
  if (/^\w+:\/\//.test(path)) return encodeURI(decodeURI(path.replace(/%(?![\da-f]{2})/gi, "%25")));
  return isAbsolute(path) ? pathToFileURL(path).href : path.split("/").map(encodeURIComponent).join("/");
}

/** SARIF reads `[text](target)` as a link and `{0}` as a placeholder. */
function plainText(text: string): string {
  return text.replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]").replace(/\{\d+\}/g, "{$&}");
}
