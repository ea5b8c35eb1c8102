import { COLON, DOT, MINUS, ZERO } from "../chars.js";
import type { Output } from "../output.js";

/** Seconds and nanoseconds. */
export type Time = readonly [seconds: number, nanos: number];

/** One of the two types that are written as a time. */
export interface TimeForm {
  /** For errors: the text, and the values, that the type allows. */
  readonly texts: string;
  readonly values: string;
  holds(seconds: number, nanos: number): boolean;
  write(seconds: number, nanos: number, out: Output): void;
  /** `undefined` for a bad text. */
  parse(text: string): Time | undefined;
}

const MAX_NANOS = 999_999_999;
/** The years 1 to 9999. */
const FIRST_SECOND = -62_135_596_800;
const LAST_SECOND = 253_402_300_799;
/** Ten thousand years. */
const MAX_SPAN = 315_576_000_000;

const DAY = 86_400;
/** After 400 years the calendar repeats. */
const CYCLE_DAYS = 146_097;

const RFC_3339 = /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,9})?(?:Z|[-+](?:[01]\d|2[0-3]):[0-5]\d)$/;

/** No digits, or 3, 6 or 9: the fewest that are exact. */
function writeFraction(nanos: number, out: Output): void {
  if (nanos === 0) return;
  out.byte(DOT);
  if (nanos % 1e6 === 0) out.digits(nanos / 1e6, 3);
  else if (nanos % 1e3 === 0) out.digits(nanos / 1e3, 6);
  else out.digits(nanos, 9);
}

function nanosOf(digits: string | undefined): number {
  return digits === undefined ? 0 : numberAt(digits, 0, digits.length) * 10 ** (9 - digits.length);
}

/** The number that the digits from `from` to `to` spell. */
function numberAt(text: string, from: number, to: number): number {
  let value = 0;
  for (let at = from; at < to; at++) value = value * 10 + (text.charCodeAt(at) - ZERO);
  return value;
}

/** Of `hh:mm`. */
function minutesAt(text: string, at: number): number {
  return numberAt(text, at, at + 2) * 60 + numberAt(text, at + 3, at + 5);
}

export const timestamp: TimeForm = {
  texts: 'a time such as "2001-02-03T04:05:06.789Z", in the years 1 to 9999',
  values: "the years 1 to 9999, with nanos from 0 to 999999999",
  holds: (seconds, nanos) => seconds >= FIRST_SECOND && seconds <= LAST_SECOND && nanos >= 0 && nanos <= MAX_NANOS,
  write(seconds, nanos, out) {
    // `toISOString` takes several times as long.
    const date = new Date(seconds * 1000);
    const time = seconds - Math.floor(seconds / DAY) * DAY;
    out.digits(date.getUTCFullYear(), 4);
    out.byte(MINUS);
    out.digits(date.getUTCMonth() + 1, 2);
    out.byte(MINUS);
    out.digits(date.getUTCDate(), 2);
    out.ascii("T");
    out.digits(time / 3600, 2);
    out.byte(COLON);
    out.digits((time % 3600) / 60, 2);
    out.byte(COLON);
    out.digits(time % 60, 2);
    writeFraction(nanos, out);
    out.ascii("Z");
  },
  parse(text) {
    if (!RFC_3339.test(text)) return undefined;
    // `Date.UTC` reads the years below 100 as 19xx, so it is asked about the same day of the next cycle.
    const year = numberAt(text, 0, 4) + 400;
    const month = numberAt(text, 5, 7);
    const day = numberAt(text, 8, 10);
    const date = Date.UTC(year, month - 1, day);
    if (month < 1 || month > 12 || day < 1 || (day > 28 && date >= Date.UTC(year, month, 1))) return undefined;
    const zone = text.length - (text.endsWith("Z") ? 1 : 6);
    const offset = text[zone] === "Z" ? 0 : minutesAt(text, zone + 1) * (text[zone] === "-" ? -1 : 1);
    const seconds = date / 1000 - CYCLE_DAYS * DAY + (minutesAt(text, 11) - offset) * 60 + numberAt(text, 17, 19);
    const nanos = nanosOf(zone > 19 ? text.slice(20, zone) : undefined);
    return timestamp.holds(seconds, nanos) ? [seconds, nanos] : undefined;
  },
};

export const duration: TimeForm = {
  texts: 'a duration such as "1.5s", of at most 10,000 years',
  values: "10,000 years either way, with nanos under a second and of the same sign",
  holds: (seconds, nanos) => Math.abs(seconds) <= MAX_SPAN && Math.abs(nanos) <= MAX_NANOS && seconds * nanos >= 0,
  write(seconds, nanos, out) {
    if (seconds < 0 || nanos < 0) out.byte(MINUS);
    out.integer(Math.abs(seconds));
    writeFraction(Math.abs(nanos), out);
    out.ascii("s");
  },
  parse(text) {
    const match = /^(-?)(\d+)(?:\.(\d{1,9}))?s$/.exec(text);
    if (match === null) return undefined;
    const [seconds, nanos] = [Number(match[2]), nanosOf(match[3])];
    if (seconds > MAX_SPAN) return undefined;
    // Subtracting from zero never gives -0.
    return match[1] ? [0 - seconds, 0 - nanos] : [seconds, nanos];
  },
};
