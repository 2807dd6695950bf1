import { Scoreboard } from "./scoreboard.js";
import { acceptance } from "./suites/acceptance.js";
import { dialectCorpus, dialectVerdicts } from "./suites/dialects.js";
import { diffs } from "./suites/diff.js";
import { googleProtos } from "./suites/google-protos.js";
import { github, graphqlAndTypeScript } from "./suites/graphql-typescript.js";
import { installation } from "./suites/installation.js";
import { goldens, openApiExamples, suiteSchemas } from "./suites/other-inputs.js";
import { playground } from "./suites/playground.js";
import { protoJsonExactness } from "./suites/protojson.js";
import { providers } from "./suites/providers.js";
import { readBack } from "./suites/read-back.js";
import { reports } from "./suites/reports.js";
import { roundTrips } from "./suites/round-trips.js";
import { typedShare } from "./suites/typed-share.js";
import { sampleVerdicts, suiteVerdicts } from "./suites/verdicts.js";
import { warehouse } from "./suites/warehouse.js";

const SUITES = new Map(
  Object.entries({
    goldens,
    acceptance,
    "typed-share": typedShare,
    "suite-schemas": suiteSchemas,
    openapi: openApiExamples,
    "suite-verdicts": suiteVerdicts,
    "sample-verdicts": sampleVerdicts,
    reports,
    "round-trips": roundTrips,
    protojson: protoJsonExactness,
    "google-protos": googleProtos,
    "dialect-verdicts": dialectVerdicts,
    "dialect-corpus": dialectCorpus,
    providers,
    "graphql-typescript": graphqlAndTypeScript,
    github,
    warehouse,
    "read-back": readBack,
    diff: diffs,
    playground,
    installation,
  }),
);

const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...SUITES.keys()];
const board = new Scoreboard();
process.setMaxListeners(0);
for (const name of chosen) {
  const suite = SUITES.get(name);
  if (!suite) throw new Error(`Unknown suite ${name}. There are: ${[...SUITES.keys()].join(", ")}.`);
  console.error(`Running ${name}`);
  await suite(board);
}
process.exitCode = board.finish() ? 0 : 1;
