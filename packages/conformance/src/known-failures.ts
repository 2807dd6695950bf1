const CONST_IN_DRAFT_4 =
  "The label contradicts the specification: the schema is draft 4, which has no const, so branches that only const tells apart all match.";

const EDITION_2026 = "A file is in edition 2026, which our parser refuses by name.";

const TYPE_ASSUMED =
  "It has an array where the schema gives properties but no type. The model is asked for an object, under type-assumed.";
const SAMPLES_OUTSIDE_ASSUMED_TYPES = [
  "bamboo-spec/bamboo-spec-deployment.json",
  "bamboo-spec/bamboo-spec-plan.json",
  "jsone/reverse-sort.json",
  "taurus/test-1.json",
  "taurus/test-2.json",
];
const NULL_IN_TWO_BRANCHES =
  "Two branches of a oneOf take null, which makes it invalid. The type counts as nullable, so restore keeps the null.";

const MISFIT_IN_MAP =
  "A value that does not fit its field travels in the map of other properties, which the generated schema cannot say.";

const AZURE_FUNCTIONS_SAMPLES =
  `BlobTrigger EventHubTrigger ExternalFileTrigger ExternalTable FaceLocator GenericWebHook GitHubCommenter GitHubWebHook HttpGET(CRUD)
  HttpPOST(CRUD) HttpPUT(CRUD) HttpTrigger ImageResizer Kusto ManualTrigger MySql QueueTrigger
  SasToken ScheduledMail SendGrid ServiceBusQueueTrigger ServiceBusTopicTrigger Sql TimerTrigger function`.split(
    /\s+/,
  );

/** By check, then by case: why it fails. A case that starts to pass must leave this list. */
export const KNOWN_FAILURES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  "google-proto-files: packages that protoc compiles": {
    "google/protobuf/compiler/ruby": "It imports a test file by a path that only its own build has.",
    "google/protobuf/util": "It imports google/protobuf/unittest.proto, which the npm package lacks.",
  },
  "providers: samples that fit, and are valid once restored": {
    ...Object.fromEntries(
      SAMPLES_OUTSIDE_ASSUMED_TYPES.flatMap((sample) =>
        ["openai", "gemini", "gemini-openapi", "anthropic"].map((to) => [`${sample} → ${to}`, TYPE_ASSUMED]),
      ),
    ),
    "jscsrc/jscsrc-test.json → openai": NULL_IN_TWO_BRANCHES,
    "prometheus/prometheus.json → openai": NULL_IN_TWO_BRANCHES,
  },
  ...Object.fromEntries(
    ["avro", "thrift"].map((to) => [
      `${to}, lossless: samples that the schema, read back, accepts`,
      {
        "bamboo-spec/bamboo-spec-deployment.json": MISFIT_IN_MAP,
        "bamboo-spec/bamboo-spec-plan.json": MISFIT_IN_MAP,
      },
    ]),
  ),
  "google-proto-files: our parser agrees with protoc": {
    "google/protobuf": EDITION_2026,
    "google/protobuf/json": EDITION_2026,
  },
  "SchemaStore samples: verdicts": {
    ...Object.fromEntries(
      AZURE_FUNCTIONS_SAMPLES.map((name) => [`function/valid/${name}.json`, CONST_IN_DRAFT_4]),
    ),
    "webjob-publish-settings/valid/scheduled.json":
      "The label contradicts RFC 3339: a date-time needs an offset. It passes under --no-formats.",
  },
};
