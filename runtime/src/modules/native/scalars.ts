// A `Timestamp` as a `Date`, and a wrapper as its value.

import type { Codec } from "../../core/codec.js";
import { builtInTag } from "../../core/errors.js";
import type { Field, Scalar } from "../../core/model.js";
import { describeScalar, fitsScalar, scalarInfo, toInteger } from "../../core/scalars.js";
import { Refusal, refuse } from "../../values/fault.js";
import { splitMillis } from "../../values/shorthand.js";
import { nativeModule, recordIn, type MessageModule } from "./alias.js";

export function nativeTime(module: MessageModule): Codec<Date> {
  const message = recordIn(module);
  const secondsInfo = scalarInfo((message.fields[0] as Field).type as Scalar);
  return nativeModule<Date>(message, {
    zero: () => new Date(0),
    encode(date) {
      if (builtInTag(date) !== "Date") refuse("a Date", date);
      if (Number.isNaN(date.getTime())) throw new Refusal("expected a valid Date");
      const [seconds, nanos] = splitMillis(date.getTime());
      return { seconds: toInteger(secondsInfo, seconds), nanos };
    },
    decode({ seconds, nanos }) {
      const millis = Math.floor((nanos as number) / 1e6);
      const date = new Date(Number(seconds) * 1000 + millis);
      if (millis >= 0 && millis < 1000 && !Number.isNaN(date.getTime())) return date;
      throw new Refusal(`a Date cannot hold ${seconds} seconds and ${nanos} nanos`);
    },
  });
}

/** `scalar` says how the value is held, since the wrappers that come with the runtime know no `int64` option. */
export function nativeWrapper<T>(module: MessageModule, scalar: Scalar): Codec<T> {
  const message = recordIn(module);
  const [held, stored] = [scalarInfo(scalar), scalarInfo((message.fields[0] as Field).type as Scalar)];
  const differ = held.holder !== stored.holder;
  return nativeModule<T>(message, {
    zero: () => held.zero as T,
    encode(value) {
      if (!fitsScalar(held, value)) refuse(describeScalar(scalar), value);
      return { value: differ ? toInteger(stored, BigInt(value as string)) : value };
    },
    decode({ value }) {
      if (!differ) return value as T;
      return (toInteger(held, BigInt(value as bigint)) ?? refuse(describeScalar(scalar), value)) as T;
    },
  });
}
