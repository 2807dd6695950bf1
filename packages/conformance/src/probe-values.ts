import { type DescField, type DescMessage, type JsonValue, ScalarType } from "@bufbuild/protobuf";
import { isWrapperDesc } from "@bufbuild/protobuf/wkt";

/** Values at and around the edges of each type and of the rules in the test protos. */

const NUMBERS = [
  5,
  6,
  1,
  0,
  -1,
  2,
  4,
  7,
  9,
  10,
  11,
  50,
  99,
  100,
  101,
  -2,
  -5,
  -100,
  -101,
  0.1,
  0.5,
  0.7,
  1.5,
  2 ** 31 - 1,
  2 ** 31,
  -(2 ** 31),
  -(2 ** 31) - 1,
  2 ** 32 - 1,
  2 ** 32,
  2 ** 53,
  2 ** 63,
  2 ** 64,
  1e30,
  3.4028235e38,
  3.5e38,
  -3.5e38,
];
const QUOTED = [
  "9007199254740993",
  "9007199254740994",
  "9223372036854775807",
  "9223372036854775808",
  "-9223372036854775808",
  "-9223372036854775809",
  "18446744073709551615",
  "18446744073709551616",
  "1e2",
  "5e0",
  "1.5e0",
  "1.0",
  "5.00",
  "05",
  "-0",
  "1e999",
  "NaN",
  "Infinity",
  "-Infinity",
  "banana",
  "",
];
const STRINGS = [
  ...[
    "abc",
    "",
    "a",
    "ab",
    "abcd",
    "abcde",
    "abcdef",
    "a.b",
    "axb",
    "Äb",
    "éé",
    "ééé",
    "😀",
    "a😀",
    "ab\nbc",
    "b",
    "_",
    "a b",
    "a\u0000",
    ":a",
    ".a.b",
  ],
  ...[
    "a@b",
    "a@b.co",
    "a@@b",
    "a-",
    "a.123",
    "example.com",
    "example.com.",
    `${"a".repeat(64)}.com`,
    "example.com:80",
    "example.com:0",
    "example.com:99999",
    "[::1]:80",
    "1.2.3.4:080",
  ],
  ...[
    "192.0.2.1",
    "192.0.2.01",
    "256.0.0.1",
    "::1",
    "::",
    "1::2::3",
    "1:2",
    "::ffff:192.0.2.1",
    "fe80::1%eth0",
    "1:2:3:4:5:6:7:8",
    "1:2:3:4:5:6:7::",
  ],
  ...[
    "192.0.2.0/24",
    "192.0.2.128/25",
    "192.0.2.0/8",
    "192.0.2.0/33",
    "2001:db8::/32",
    "2001:db8::1/128",
    "2001:db8::1/64",
    "::/129",
  ],
  ...["https://example.com/a?b#c", "mailto:a@b", "a/b", "//host", "http://[::1]/", "http://a/%zz", "x:"],
  ...[
    "123e4567-e89b-12d3-a456-426614174000",
    "123e4567e89b12d3a456426614174000",
    "01ARZ3NDEKTSV4RRFFQ69G5FAV",
  ],
];
const BYTES = [
  "abc",
  "",
  "a",
  "ab",
  "abcd",
  "abcde",
  "abcdef",
  "\xff",
  "a\xffc",
  "ab\xff",
  "\xfb\xef",
  "0123456789abcdef",
].flatMap((text) =>
  ["base64", "base64url"].map((form) => Buffer.from(text, "latin1").toString(form as BufferEncoding)),
);
const OTHER_KINDS: JsonValue[] = [null, true, "x", 5, [], {}];
const DURATION_URL = "type.googleapis.com/google.protobuf.Duration";

const WELL_KNOWN: Readonly<Record<string, JsonValue[]>> = {
  Duration: [
    "2s",
    "0s",
    "1s",
    "1.000000001s",
    "5s",
    "5.5s",
    "5.500000001s",
    "-0.5s",
    "-1s",
    "315576000000s",
    "315576000001s",
    "PT1S",
    "1",
  ],
  Timestamp: [
    "2023-11-14T22:13:20Z",
    "2023-11-14T22:13:19.999Z",
    "2023-11-14T22:13:20.000Z",
    "2023-11-14T23:13:20+01:00",
    "2027-01-15T08:00:00Z",
    "2100-01-01T00:00:00Z",
    "0001-01-01T00:00:00Z",
    "0000-01-01T00:00:00Z",
    "2016-12-31T23:59:60Z",
    "2023-11-14t22:13:20Z",
    "2023-13-01T00:00:00Z",
    "2023-11-14",
  ],
  FieldMask: ["aB", "", "aB,c", "c.d", "cd", "a_b"],
  Any: [
    { "@type": DURATION_URL, value: "1s" },
    { "@type": "type.googleapis.com/google.protobuf.Timestamp", value: "2023-11-14T22:13:20Z" },
    { "@type": "x/no.Such" },
    { value: 1 },
  ],
  Struct: [{ a: [null] }],
  ListValue: [[1, null]],
  Value: [{ a: 1 }],
};

export function probeValues(field: DescField, sampleOf: (message: DescMessage) => JsonValue[]): JsonValue[] {
  const singles = [...singleValues(field, sampleOf), ...OTHER_KINDS];
  const [first = null, second = null] = singles;
  if (field.fieldKind === "list")
    return [
      [first],
      [first, second],
      [first, first],
      [first, second, singles[2] ?? null],
      ...singles.map((one) => [one]),
      ...OTHER_KINDS,
    ];
  if (field.fieldKind !== "map") return singles;
  const keys = (
    field.mapKey === ScalarType.STRING ? STRINGS.slice(0, 8) : [...scalarValues(field.mapKey), "x"]
  ).map(String);
  const [key = "", otherKey = ""] = keys;
  return [
    { [key]: first, [otherKey]: first },
    ...keys.map((one) => ({ [one]: first })),
    ...singles.map((one) => ({ [key]: one })),
    ...OTHER_KINDS,
  ];
}

function singleValues(
  { scalar, enum: declared, message }: DescField,
  sampleOf: (message: DescMessage) => JsonValue[],
): JsonValue[] {
  if (declared)
    return [...declared.values.map(({ name }) => name).reverse(), 0, 1, 2, 5, 6, -1, 2 ** 31, 1.5, "1"];
  if (!message) return scalarValues(scalar as ScalarType);
  return isWrapperDesc(message)
    ? scalarValues(message.fields[0].scalar)
    : (WELL_KNOWN[message.typeName.replace("google.protobuf.", "")] ?? sampleOf(message));
}

function scalarValues(type: ScalarType): JsonValue[] {
  if (type === ScalarType.BOOL) return [true, false, "true"];
  if (type === ScalarType.STRING) return STRINGS;
  return type === ScalarType.BYTES
    ? [...new Set(BYTES), "A", "a b!"]
    : [...NUMBERS, ...NUMBERS.map(String), ...QUOTED];
}
