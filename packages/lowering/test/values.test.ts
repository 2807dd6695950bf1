import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDate, parseDateTime } from "../src/values.js";

test("a date-time is the instant that the platform reads", () => {
  const dates = fc.date({ min: new Date("0000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
  fc.assert(
    fc.property(
      dates,
      fc.constantFrom("Z", "+05:30", "-23:59"),
      fc.constantFrom(19, 21, 23),
      (date, zone, length) => {
        const text = date.toISOString().slice(0, length) + zone;
        const { seconds, nanos } = parseDateTime(text);
        expect(seconds * 1000 + nanos / 1e6).toBe(Date.parse(text));
      },
    ),
    { seed: 1, numRuns: 500 },
  );
  expect(parseDateTime("1970-01-01 00:00:00.123456789000z")).toEqual({ seconds: 0, nanos: 123_456_789 });
});

test.each(["2023-02-29", "1900-02-29", "2024-04-31", "2024-13-01", "2024-00-10", "2024-01-00"])(
  "%s is no date",
  (text) => {
    expect(parseDate(text)).toBeUndefined();
  },
);
