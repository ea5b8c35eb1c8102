import { GenError, show } from "../core/errors.js";
import { duration, timestamp, type TimeForm } from "../formats/json/proto/time.js";
import { splitMillis } from "../values/shorthand.js";
import type { Duration } from "./google/protobuf/duration_piqi.js";
import type { Timestamp } from "./google/protobuf/timestamp_piqi.js";

/** Gives the time, if it is one that the type allows. */
function checked(form: TimeForm, seconds: number, nanos: number): Timestamp & Duration {
  if (Number.isInteger(seconds) && Number.isInteger(nanos) && form.holds(seconds, nanos)) {
    return { seconds: BigInt(seconds), nanos };
  }
  throw new GenError(`expected ${form.values}, found ${show(seconds)} seconds and ${show(nanos)} nanos`);
}

/** Throws `GenError` for an invalid date, or one outside the years 1 to 9999. */
export function timestampFromDate(date: Date): Timestamp {
  const millis = date.getTime();
  if (Number.isNaN(millis)) throw new GenError("expected a valid Date");
  return checked(timestamp, ...splitMillis(millis));
}

/** The millisecond in which the time falls, since a `Date` holds nothing finer. Throws `GenError` if it is not valid. */
export function timestampToDate({ seconds, nanos }: Timestamp): Date {
  checked(timestamp, Number(seconds), nanos);
  return new Date(Number(seconds) * 1000 + Math.floor(nanos / 1e6));
}

export function timestampNow(): Timestamp {
  return timestampFromDate(new Date());
}

/** A fraction is kept to the nearest nanosecond. Throws `GenError` beyond 10,000 years. */
export function durationFromMillis(millis: number): Duration {
  const nanos = Math.round((millis % 1000) * 1e6);
  // Rounding may fill a whole second. Adding 0 turns -0 into 0.
  return checked(duration, Math.trunc(millis / 1000) + Math.trunc(nanos / 1e9), (nanos % 1e9) + 0);
}

/** What is less than a millisecond becomes a fraction. Throws `GenError` if the duration is not valid. */
export function durationToMillis({ seconds, nanos }: Duration): number {
  checked(duration, Number(seconds), nanos);
  return Number(seconds) * 1000 + nanos / 1e6;
}
