import { compile, convert, translate } from "@schemaport/api";
import { schemaStore } from "../corpus.js";
import type { Result, Scoreboard } from "../scoreboard.js";
import { acceptedSamples } from "./round-trips.js";

/** Our own Avro and Thrift, read again. */
export async function readBack(board: Scoreboard): Promise<void> {
  const samples = new Map((await acceptedSamples()).map((one) => [one.name, one.samples]));
  for (const to of ["avro", "thrift"] as const) {
    const fixed: Result[] = [];
    const accepted: Result[] = [];
    for (const { name, text } of schemaStore()) {
      for (const lossless of [false, true]) {
        const [first] = (await convert(text, { to, lossless, fileName: name })).files;
        const [second] = (await convert(first?.content, { to, fileName: first?.path })).files;
        const [before = [], after = []] = [first, second].map((file) => file?.content.split("\n"));
        const line = before.findIndex((one, index) => one !== after[index]);
        fixed.push([
          `${name}${lossless ? ", lossless" : ""}`,
          line < 0 ? undefined : `${before[line]} became ${after[line]}`,
        ]);
        if (!lossless || !samples.has(name)) continue;
        const proto =
          (await convert(text, { to: "proto", lossless, fileName: name })).files[0]?.content ?? "";
        const root = to === "thrift" ? /^message (\w+)/m.exec(proto)?.[1] : undefined;
        const { schema } = await translate(first?.content, { from: to, to: "jsonschema", root });
        const { validate } = (await compile(schema))["~standard"];
        for (const sample of samples.get(name) ?? [])
          accepted.push([sample.name, validate(sample.value).issues?.[0]?.message]);
      }
    }
    board.tally(`${to}: a second conversion changes nothing`, fixed);
    board.tally(`${to}, lossless: samples that the schema, read back, accepts`, accepted);
  }
}
