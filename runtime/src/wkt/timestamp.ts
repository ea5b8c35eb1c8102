export { Timestamp, type Timestamp$Init, type Timestamp$Module } from "../known/google/protobuf/timestamp_piqi.js";
export { timestampFromDate, timestampNow, timestampToDate } from "../known/time.js";
