import { loadCodes } from "../packages/cli/src/codes.js";

/** Prints docs/diagnostics.md. */

const rows = [...(await loadCodes())].map(
  ([code, { severity, explanation }]) =>
    `| \`${code}\` | ${severity} | ${explanation.replace(/[|$*<_\\]/g, "\\$&").replaceAll("\n", " ")} |`,
);
const head =
  "# Diagnostics\n\n`npm run docs` generates this page from the catalogues, which `schemaport explain CODE` also reads.\n";
console.log([head, "| Code | Severity | Meaning |", "| --- | --- | --- |", ...rows].join("\n"));
