import { readdirSync, readFileSync } from "node:fs";

/** The licences of the packages whose code is in the bundle. */
export function thirdPartyNotices(inputs: readonly string[]): string {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return [
      `${name} ${version} (${license})`,
      ...files.map((file) => readFileSync(`${folder}/${file}`, "utf8").trim()),
    ].join("\n\n");
  });
  return `${["The JSON Schema metaschemas are by the JSON Schema Specification Authors (BSD-3-Clause).", ...notices].join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}
