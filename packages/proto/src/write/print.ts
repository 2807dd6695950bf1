import { escapeCodeUnit } from "@schemaport/core";
import type { Block, Entry, ProtoFile } from "./syntax.js";

/** Lays a file out as `buf format` would. */
export function printFile(file: ProtoFile): string {
  const sections = [
    comment(file.header),
    ['syntax = "proto3";'],
    file.package === undefined ? [] : [`package ${file.package};`],
    file.imports.map((path) => `import ${stringLiteral(path)};`),
    ...file.blocks.map(printBlock),
  ];
  return `${spaced(sections).join("\n")}\n`;
}

function printBlock({ keyword, name, comment: text, deprecated, reserved, entries }: Block): string[] {
  const printed = entries.map((entry) => ("keyword" in entry ? printBlock(entry) : printEntry(entry)));
  const isDocumented = entries.some((entry) => entry.comment.length > 0) && keyword !== "enum";
  const body = spaced([
    deprecated ? ["option deprecated = true;"] : [],
    reserved.map(({ number, note }) => `reserved ${number}; // ${note}`),
    isDocumented ? spaced(printed) : printed.flat(),
  ]);
  const block =
    body.length === 0 ? [`${keyword} ${name} {}`] : [`${keyword} ${name} {`, ...body.map(indent), "}"];
  return [...comment(text), ...block];
}

function printEntry({ type, name, number, comment: text, options }: Entry): string[] {
  const head = `${type === undefined ? "" : `${type} `}${name} = ${number}`;
  const settings = options.map(
    ([option, value]) => `${option} = ${typeof value === "string" ? stringLiteral(value) : value}`,
  );
  if (settings.length < 2)
    return [...comment(text), `${head}${settings.map((setting) => ` [${setting}]`).join("")};`];
  return [
    ...comment(text),
    `${head} [`,
    ...settings.map((setting, index) => indent(index + 1 < settings.length ? `${setting},` : setting)),
    "];",
  ];
}

function comment(lines: readonly string[]): string[] {
  return lines.map((line) => (line === "" ? "//" : `// ${line}`));
}

function indent(line: string): string {
  return line === "" ? "" : `  ${line}`;
}

function spaced(sections: readonly (readonly string[])[]): string[] {
  return sections
    .filter(({ length }) => length > 0)
    .flatMap((section, index) => (index === 0 ? section : ["", ...section]));
}

function stringLiteral(text: string): string {
  const escaped = text
    .replace(/["\\]/g, "\\$&")
    .replace(/[\p{Cc}\u2028\u2029\ufeff\u202a-\u202e\u2066-\u2069]/gu, escapeCodeUnit);
  return `"${escaped}"`;
}
