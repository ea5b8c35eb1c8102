export { Duration, type Duration$Init, type Duration$Module } from "../known/google/protobuf/duration_piqi.js";
export { durationFromMillis, durationToMillis } from "../known/time.js";
