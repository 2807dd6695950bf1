const CONST_IN_DRAFT_4 =
  "The label contradicts the specification: the schema is draft 4, which has no const, so branches that only const tells apart all match.";

const EDITION_2026 = "A file is in edition 2026, which our parser refuses by name.";

const AZURE_FUNCTIONS_SAMPLES =
  `BlobTrigger EventHubTrigger ExternalFileTrigger ExternalTable FaceLocator GenericWebHook GitHubCommenter GitHubWebHook HttpGET(CRUD)
  HttpPOST(CRUD) HttpPUT(CRUD) HttpTrigger ImageResizer Kusto ManualTrigger MySql QueueTrigger
  SasToken ScheduledMail SendGrid ServiceBusQueueTrigger ServiceBusTopicTrigger Sql TimerTrigger function`.split(
    /\s+/,
  );

/** By check, then by case: why it fails. A case that starts to pass must leave this list. */
export const KNOWN_FAILURES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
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
