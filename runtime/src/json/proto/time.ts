/** Seconds and nanoseconds. */
export type Time = readonly [seconds: number, nanos: number];

/** One of the two types that are written as a time. Each function gives `undefined` for what is out of range. */
export interface TimeForm {
  /** For errors: the text, and the values, that the type allows. */
  readonly texts: string;
  readonly values: string;
  print(seconds: number, nanos: number): string | undefined;
  parse(text: string): Time | undefined;
}

const MAX_NANOS = 999_999_999;
/** The years 1 to 9999. */
const FIRST_SECOND = -62_135_596_800;
const LAST_SECOND = 253_402_300_799;
/** Ten thousand years. */
const MAX_SPAN = 315_576_000_000;

const RFC_3339 = /^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)(?:\.(\d{1,9}))?(?:Z|([-+])(\d\d):(\d\d))$/;

/** No digits, or 3, 6 or 9: the fewest that are exact. */
function fraction(nanos: number): string {
  if (nanos === 0) return "";
  return `.${String(1e9 + nanos).slice(1, nanos % 1e6 === 0 ? 4 : nanos % 1e3 === 0 ? 7 : 10)}`;
}

function nanosOf(digits: string | undefined): number {
  return digits === undefined ? 0 : Number(digits.padEnd(9, "0"));
}

function pad(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

export const timestamp: TimeForm = {
  texts: 'a time such as "2001-02-03T04:05:06.789Z", in the years 1 to 9999',
  values: "the years 1 to 9999, with nanos from 0 to 999999999",
  print(seconds, nanos) {
    if (seconds < FIRST_SECOND || seconds > LAST_SECOND || nanos < 0 || nanos > MAX_NANOS) return undefined;
    // `toISOString` takes three times as long.
    const date = new Date(seconds * 1000);
    const year = String(date.getUTCFullYear()).padStart(4, "0");
    const time = `${pad(date.getUTCHours())}:${pad(date.getUTCMinutes())}:${pad(date.getUTCSeconds())}`;
    return `${year}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}T${time}${fraction(nanos)}Z`;
  },
  parse(text) {
    const match = RFC_3339.exec(text);
    if (match === null) return undefined;
    const part = (group: number): number => Number(match[group] ?? 0);
    const date = new Date(0);
    const day = date.setUTCFullYear(part(1), part(2) - 1, part(3)) / 1000;
    // A day that its month lacks has moved the date into another month.
    if (date.getUTCMonth() !== part(2) - 1) return undefined;
    if (part(4) > 23 || part(5) > 59 || part(6) > 59 || part(9) > 23 || part(10) > 59) return undefined;
    const offset = (match[8] === "-" ? -60 : 60) * (part(9) * 60 + part(10));
    const seconds = day + part(4) * 3600 + part(5) * 60 + part(6) - offset;
    return seconds < FIRST_SECOND || seconds > LAST_SECOND ? undefined : [seconds, nanosOf(match[7])];
  },
};

export const duration: TimeForm = {
  texts: 'a duration such as "1.5s", of at most 10,000 years',
  values: "10,000 years either way, with nanos under a second and of the same sign",
  print(seconds, nanos) {
    if (Math.abs(seconds) > MAX_SPAN || Math.abs(nanos) > MAX_NANOS || seconds * nanos < 0) return undefined;
    return `${seconds < 0 || nanos < 0 ? "-" : ""}${Math.abs(seconds)}${fraction(Math.abs(nanos))}s`;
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
