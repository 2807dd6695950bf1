import type { Source } from "@schemaport/core";
import { INPUT_FORMATS, type InputFormat } from "./names.js";
import { invalidOption, oneOf } from "./options.js";

/** The readers. Each takes several of the names that `--from` has. */
export type Family = "jsonschema" | "avro" | "proto";

export const SCHEMA_EXTENSIONS = ["json", "jsonc", "yaml", "yml", "avsc", "proto"];

/** How .proto text, a descriptor set in JSON, and a binary one begin. */
const PROTO_SIGNS = [
  /^\s*(syntax|edition)\s*=\s*["']/m,
  /^\W*\{\s*"file"\s*:\s*\[\s*\{/,
  /^\n.{1,3}\n.[\w/.-]+\.proto/s,
];

const AVRO_MAGIC = "Obj\x01";

export function familyOf(sources: readonly Source[], from: string | undefined): Family {
  if (from !== undefined) return familyByName(oneOf("input format", from, INPUT_FORMATS));
  const [first = "jsonschema", ...others] = sources.map(detect);
  const stranger = others.findIndex((family) => family !== first);
  if (stranger < 0) return first;
  throw invalidOption(
    `${sources[0]?.file} is ${first}, but ${sources[stranger + 1]?.file} is ${others[stranger]}. Convert one format at a time.`,
  );
}

export function isAvroContainer(head: Uint8Array): boolean {
  return String.fromCharCode(...head.subarray(0, AVRO_MAGIC.length)) === AVRO_MAGIC;
}

function familyByName(name: InputFormat): Family {
  return name === "avro" || name === "proto" ? name : "jsonschema";
}

function detect({ file, content }: Source): Family {
  if (/\.(avsc|avro)$/i.test(file) || (typeof content !== "string" && isAvroContainer(content)))
    return "avro";
  const head =
    typeof content === "string"
      ? content.slice(0, 4096)
      : new TextDecoder().decode(content.subarray(0, 4096)).replaceAll("\0", "");
  if (/\.(proto|binpb|pb|bin|desc|protoset|fds)$/i.test(file) || PROTO_SIGNS.some((sign) => sign.test(head)))
    return "proto";
  // Only flat members may come before the root's own type.
  return /^\W*\{(\s*"\w+"\s*:\s*"([^"\\]|\\.)*"\s*,)*\s*"type"\s*:\s*"record"/.test(head) &&
    head.includes('"fields"')
    ? "avro"
    : "jsonschema";
}
