import type { Choice } from "./choice.js";

/** The options under which values are what state libraries and query caches expect. */
export const PLAIN_VALUES: readonly Choice[] = [
  { key: "maps", value: "object", reason: "JSON.stringify turns a Map into {}, so caches would confuse two requests" },
  {
    key: "wellKnown",
    value: "native",
    reason: "a Struct is JSON data, a wrapper is its value, and a Timestamp is a Date, which keeps milliseconds only",
  },
  { key: "enumNames", value: "short", reason: '"ADMIN" for ROLE_ADMIN, as front-end code spells constants' },
  { key: "int64", value: "string", reason: "JSON.stringify throws on a bigint" },
];
