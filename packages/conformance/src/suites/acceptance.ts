import { readdirSync } from "node:fs";
import { join } from "node:path";
import { schemaStore } from "../corpus.js";
import { type Generated, JUDGES, judgeByBufLint } from "../judges.js";
import { inParallel, run, scratchFolder, TOOLS } from "../processes.js";
import type { Scoreboard } from "../scoreboard.js";

const MOST_SECONDS = 2;
const MOST_MEGABYTES = 500;

/** Has the process print its own peak memory as it ends. */
const PEAK_MEMORY_PROBE =
  'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

/** Converts the corpus with the built binary, in both mappings, and shows every file to its format's compilers. */
export async function acceptance(board: Scoreboard): Promise<void> {
  const scratch = scratchFolder();
  const costs: { name: string; seconds: number; megabytes: number }[] = [];
  for (const mapping of ["default", "lossless"]) {
    const conversions = await inParallel(schemaStore(), async ({ name, path }) => {
      const folder = join(scratch, mapping, name);
      const flags = [
        "--to",
        "avro,proto,thrift",
        "--package",
        "acme.v1",
        "-o",
        folder,
        ...(mapping === "lossless" ? ["--lossless"] : []),
      ];
      const start = performance.now();
      const { status, stdout, stderr } = await run(process.execPath, [
        "--import",
        PEAK_MEMORY_PROBE,
        TOOLS.schemaport,
        "convert",
        path,
        ...flags,
      ]);
      costs.push({ name, seconds: (performance.now() - start) / 1000, megabytes: Number(stdout) / 1024 });
      return { name, folder, failure: status === 0 ? undefined : stderr };
    });
    board.tally(
      `${mapping}: converts`,
      conversions.map(({ name, failure }) => [name, failure]),
    );
    const converted = conversions.filter(({ failure }) => failure === undefined);
    await judgeFolders(board, mapping, converted);
    const complaints = await judgeByBufLint(converted.map(({ folder }) => folder));
    board.tally(
      `${mapping}: buf lint (STANDARD)`,
      converted.map(({ name }, index) => [name, complaints[index]]),
    );
  }
  // A shared machine makes times noisy, so these are printed and judged by a person; the benchmark holds the targets.
  const slowest = costs.reduce((a, b) => (b.seconds > a.seconds ? b : a));
  const largest = costs.reduce((a, b) => (b.megabytes > a.megabytes ? b : a));
  board.figure(
    `slowest run, three targets (aim: ${MOST_SECONDS} s)`,
    `${slowest.seconds.toFixed(2)} s (${slowest.name})`,
  );
  board.figure(
    `largest run, three targets (aim: ${MOST_MEGABYTES} MB)`,
    `${largest.megabytes.toFixed(0)} MB (${largest.name})`,
  );
}

/** A case passes a judge when it has files for that judge and all are accepted. */
export async function judgeFolders(
  board: Scoreboard,
  label: string,
  cases: readonly { name: string; folder: string }[],
): Promise<void> {
  for (const [judgeName, { extension, judge }] of Object.entries(JUDGES)) {
    const files: Generated[] = cases.flatMap(({ folder }) =>
      readdirSync(folder, { recursive: true, encoding: "utf8" })
        .filter((path) => path.endsWith(extension))
        .map((path) => ({ folder, path })),
    );
    const complaints = await judge(files);
    const failureOf = (folder: string): string | undefined => {
      const own = complaints.filter((_, index) => files[index]?.folder === folder);
      return own.length === 0 ? `no ${extension} file` : own.find(Boolean);
    };
    board.tally(
      `${label}: ${judgeName}`,
      cases.map(({ name, folder }) => [name, failureOf(folder)]),
    );
  }
}
