import { expected, LOCK_FILE_NAME, type Source } from "@schemaport/core";
import type { WireBreak } from "@schemaport/lowering";
import { type Conversion, convertSources } from "./convert-sources.js";
import { familyOf } from "./detect.js";
import type { Version } from "./diff-sides.js";

export type WireTarget = "avro" | "proto" | "thrift";
export type WireMapping = Pick<Conversion, "lock" | "lossless" | "enums" | "package">;

/** Generates both schemas as `convert` would, one after the other, and gives the breaks in either direction. */
export async function wireBreaks(old: Version, current: Version, target: WireTarget, mapping: WireMapping) {
  let { lock } = mapping;
  const generate = async (version: Version): Promise<Version> => {
    if (familyOf([version.source], version.from) === target) return version;
    const result = await convertSources(
      [{ ...version.source, uri: new URL(current.source.uri.replace(/^.*\//, ""), version.source.uri).href }],
      {
        ...version,
        ...mapping,
        lock,
        targets: [target],
        single: true,
        report: () => undefined,
      },
    );
    lock = { file: LOCK_FILE_NAME, content: result.lock };
    const { path, content } = expected(result.files[0], "output");
    const source: Source = { uri: `file:///${path}`, file: path, content };
    return { source, host: version.host };
  };
  const [before, after] = [await generate(old), await generate(current)];
  return async (isBackward: boolean): Promise<WireBreak[]> => {
    const [writer, reader] = isBackward ? [before, after] : [after, before];
    if (target === "avro")
      return (await import("@schemaport/avro/wire-breaks")).avroWireBreaks(writer, reader);
    return target === "proto"
      ? (await import("@schemaport/proto/reader")).protoWireBreaks(
          writer.source,
          reader.source,
          [writer, reader],
          isBackward,
        )
      : (await import("@schemaport/thrift/reader")).thriftWireBreaks(writer.source, reader.source, [
          writer,
          reader,
        ]);
  };
}
