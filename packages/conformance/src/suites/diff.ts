import { compile, convert, diff, translate } from "@schemaport/api";
import { compactJson } from "@schemaport/core";
import { schemaStore } from "../corpus.js";
import { mutate, seeded } from "../mutations.js";
import { run, scratchFolder, TOOLS, writeInto } from "../processes.js";
import type { Result } from "../scoreboard.js";
import { percent, type Scoreboard } from "../scoreboard.js";
import { acceptedSamples } from "./round-trips.js";

const MUTATIONS_PER_SCHEMA = 4;
const LARGEST_FOR_WIRE = 30_000;

export async function diffs(board: Scoreboard): Promise<void> {
  const unchanged: Result[] = [];
  for (const { name, text } of schemaStore()) {
    const { schema } = await translate(text, { to: "draft-2020-12" });
    for (const [label, other] of [
      ["itself", text],
      ["2020-12", schema],
    ] as const) {
      const { diagnostics } = await diff(text, other, { mode: "full", strict: true });
      unchanged.push([`${name} and ${label}`, diagnostics[0]?.message]);
    }
  }
  board.tally("diff: schemas without a break against themselves and their translation", unchanged);
  await mutations(board);
}

async function mutations(board: Scoreboard): Promise<void> {
  const random = seeded(9);
  const wire = new WireCases();
  const caught: Result[] = [];
  const counts = { all: 0, breaking: 0, shown: 0, undecided: 0 };
  for (const { name, text, samples } of await acceptedSamples()) {
    const sampleText = compactJson(samples.map(({ value }) => value));
    for (let index = 0; index < MUTATIONS_PER_SCHEMA; index++) {
      const edited = mutate(text, sampleText, random);
      // An edit may remove what a reference points at.
      const validator = edited && (await compile(edited).catch(() => undefined));
      if (!edited || !validator) continue;
      const { compatible, diagnostics } = await diff(text, edited);
      const lost = samples.find(({ value }) => validator["~standard"].validate(value).issues);
      if (lost) caught.push([`${name} ${index}`, compatible ? `${lost.name} stops validating` : undefined]);
      const breaks = diagnostics.filter(({ severity }) => severity === "error");
      counts.all++;
      counts.breaking += Number(!compatible);
      counts.shown += Number(breaks.some((one) => "example" in one));
      counts.undecided += Number(
        !compatible && breaks.every((one) => one.code === "undecided" && !("example" in one)),
      );
      if (text.length <= LARGEST_FOR_WIRE) await wire.add(`${name}-${index}`, text, edited);
    }
  }
  board.tally("diff: mutations that cost a sample, and are called breaking", caught);
  board.figure("diff: mutations called breaking", percent(counts.breaking, counts.all));
  board.figure("diff: of those, with an example; only undecided", `${counts.shown}; ${counts.undecided}`);
  await wire.judge(board);
}

/** Our wire verdicts beside those of the formats' own checkers, on the same generated schemas. */
class WireCases {
  readonly #folders = { avro: scratchFolder(), old: scratchFolder(), new: scratchFolder() };
  readonly #cases: { name: string; avro: string[]; proto: string[] }[] = [];

  async add(name: string, text: string, edited: string): Promise<void> {
    const index = this.#cases.length;
    const options = { to: ["avro", "proto"], fileName: "new", package: `p${index}` } as const;
    const before = await convert(text, options);
    const after = await convert(edited, { ...options, lock: before.lock });
    for (const [age, { files }] of [
      ["old", before],
      ["new", after],
    ] as const) {
      writeInto(this.#folders.avro, `${index}/${age}.avsc`, files[0]?.content ?? "");
      writeInto(this.#folders[age], `p${index}/a.proto`, files[1]?.content ?? "");
    }
    const breaksIn = async (to: "avro" | "proto"): Promise<string[]> =>
      (await diff(text, edited, { to })).diagnostics
        .filter(({ code }) => code === "wire-break")
        .map(({ message }) => message);
    this.#cases.push({ name, avro: await breaksIn("avro"), proto: await breaksIn("proto") });
  }

  async judge(board: Scoreboard): Promise<void> {
    const avro = JSON.parse(
      (await run(TOOLS.python, ["packages/conformance/python/check_avro.py", this.#folders.avro])).stdout,
    );
    const config = JSON.stringify({ version: "v2", breaking: { use: ["WIRE"] } });
    const { status, stdout, stderr } = await run(
      TOOLS.buf,
      ["breaking", "--against", this.#folders.old, "--config", config],
      this.#folders.new,
    );
    if (status !== 0 && status !== 100) throw new Error(stderr);
    const disagreement = (ours: readonly string[], theyBreak: boolean): string | undefined =>
      ours.length > 0 === theyBreak ? undefined : (ours[0] ?? "only they see a break");
    board.tally(
      "diff --to avro: agrees with Apache Avro",
      this.#cases.map((one, index) => [one.name, disagreement(one.avro, !avro[index])]),
    );
    // A type that changes gets a new number. That satisfies buf, but a reader no longer sees the field's old values.
    const moved = (message: string): boolean => message.includes("It moved from field");
    board.tally(
      "diff --to proto: agrees with buf breaking, apart from renumbered fields",
      this.#cases.map((one, index) => [
        one.name,
        disagreement(
          one.proto.filter((message) => !moved(message)),
          stdout.includes(`p${index}/a.proto`),
        ),
      ]),
    );
    board.figure(
      "diff --to proto: mutations with a renumbered field",
      String(this.#cases.filter(({ proto }) => proto.some(moved)).length),
    );
  }
}
