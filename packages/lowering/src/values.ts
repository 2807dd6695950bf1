/** The JSON strings that targets store as something else. */

export interface Instant {
  /** Since 1970, in UTC. */
  readonly seconds: number;
  readonly nanos: number;
}

const DAY_MILLISECONDS = 86_400_000;
const DATE_TIME =
  /^(\d{4}-\d\d-\d\d)[Tt ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d)(?:\.(\d{1,9})0*)?(?:[Zz]|([-+])([01]\d|2[0-3]):([0-5]\d))$/;

/** Days since 1970, for a real RFC 3339 date. */
export function parseDate(text: string): number | undefined {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return undefined;
  const time = Date.parse(text);
  // Date.parse rolls 30 February over into March.
  return new Date(time).getUTCDate() === Number(text.slice(8)) ? time / DAY_MILLISECONDS : undefined;
}

/** Nothing for a leap second or for digits finer than a nanosecond, which no timestamp holds. */
export function parseDateTime(text: string): Instant | undefined {
  const [, date = "", hour, minute, second, fraction = "", sign, offsetHour = 0, offsetMinute = 0] =
    DATE_TIME.exec(text) ?? [];
  const days = parseDate(date);
  if (days === undefined) return undefined;
  const offset = (sign === "-" ? -1 : 1) * (Number(offsetHour) * 60 + Number(offsetMinute));
  const minutes = (days * 24 + Number(hour)) * 60 + Number(minute) - offset;
  return { seconds: minutes * 60 + Number(second), nanos: Number(fraction.padEnd(9, "0")) };
}

/** Only the one spelling that encoding the bytes again would give. */
export function decodeBase64(text: string): Uint8Array | undefined {
  if (text.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(text)) return undefined;
  const binary = atob(text);
  return btoa(binary) === text ? Uint8Array.from(binary, (character) => character.charCodeAt(0)) : undefined;
}
