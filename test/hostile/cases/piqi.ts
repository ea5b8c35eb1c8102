import { startConversion } from "../../../packages/convert/src/index.js";
import { PiqiLoader } from "../../../packages/piqi/src/index.js";
import { varint } from "../mutate.js";
import { loaderOf } from "../fixtures.js";
import {
  DIGITS,
  LEVELS,
  NESTED,
  TWO_GB,
  chunksOf,
  field,
  fill,
  fillHex,
  join,
  numbered,
  open,
  suite,
} from "./build.js";

function load(input) {
  const loader = new PiqiLoader({ embeddedOnly: true, onWarning() {} });
  loader.expand(loader.loadText(input, "m.piqi"));
}

/** Definitions `t0`, `t1`, …, each made from the name of the one before. */
const chain = (count, first, next) =>
  first + Array.from({ length: count }, (_, i) => next(`t${i + 1}`, `t${i}`)).join("\n");
const aliases = (count) => chain(count, ".alias [ .name t0 .type int ]", (a, b) => `.alias [ .name ${a} .type ${b} ]`);
const variants = (count) =>
  chain(count, ".enum [ .name t0 .option [ .name a ] ]", (a, b) => `.variant [ .name ${a} .option [ .type ${b} ] ]`);
const records = (count, more = "") =>
  chain(
    count,
    ".record [ .name t0 ]",
    (a, b) => `.record [ .name ${a} .field [ .name a .type ${b} ] ${more.replace("#", b)} ]`,
  );

const defaulted = (type) => ["a", "b"].map((name) => `.field [ .name ${name} .type ${type} .optional .default [] ]`);
const defaultsBomb = () =>
  chain(40, ".record [ .name t0 ]", (a, b) => `.record [ .name ${a} ${defaulted(b).join(" ")} ]`);

const converting = (from, size, fixed) => async (input, raised) => {
  const options = { file: "in", from, to: from, loader: loaderOf(3), onWarning() {}, ...fixed, ...raised };
  const conversion = await startConversion(options);
  for (const chunk of chunksOf(input, size)) conversion.push(chunk);
  conversion.end();
};

const hint = (type, code) => field(2 ** 29 - 1, join(field(1, "piqi-type"), field(2, type), [0x18], varint(code)));
const REPORT = { type: "station/report" };

export const piqi = [
  ...suite("Piqi", load, {
    past: [
      [
        "one extension copied to many types",
        () =>
          `${numbered(25_000, ".record [ .name r# ]")} .extend [ ${numbered(17_000, ".typedef r# ")} ${numbered(60_000, ".with.field [ .name f# .type int ]")} ]`,
        /cop|more than/,
      ],
      ["a chain of nameless options", () => variants(2000), /nameless options stand for more/],
      ["a chain of aliases", () => aliases(1000), /more than 100 aliases/],
      ["open brackets", () => `.record ${open("[")}`, NESTED],
      ["a chain of names", () => open(".record"), NESTED],
      ["a code of a million digits", () => `.record [ .name a .field [ .name b .code ${DIGITS} ] ]`, /fit/],
    ],
    large: [
      ["many records", (n) => numbered(n, "% A record.\n.record [ .name r# .field [ .name a .type int ] ]\n")],
      ["many fields on one line", (n) => `.record [ .name a ${numbered(n, ".field [ .name f# .type int .code # ] ")}]`],
      ["many enum values", (n) => `.enum [ .name a ${numbered(n, ".option [ .name o# .code # ]\n")}]`],
      [
        "many extensions of one record",
        (n) => `.record [ .name a ] ${numbered(n, ".extend [ .typedef a .with.field [ .name f# .type int ] ]\n")}`,
      ],
      [
        "many extensions of fields",
        (n) =>
          `.record [ .name a ${numbered(n / 2, ".field [ .name f# .type int           ]\n")}] ${numbered(n / 2, ".extend [ .field a.f# .with.optional  ]\n")}`,
      ],
      ["many functions", (n) => numbered(n, ".function [ .name f# .input [ .field [ .name a .type int ] ] ]\n")],
      [
        "many defaults",
        (n) =>
          `.enum [ .name e .option [ .name a ] ] ${numbered(n, ".record [ .name r# .field [ .type e .optional .default.a ] ]\n")}`,
      ],
      ["many warnings", (n) => numbered(n, ".recor# 1 ")],
      ["many custom fields", (n) => numbered(n, ".custom-field c# .c# 1 ")],
      ["many comments", (n) => `${fill(n, "% a\n")}.record [ .name a ]`],
      ["a chain of required records", (n) => records(n / 60)],
      ["records that each hold two of the next", (n) => records(n / 90, ".field [ .name b .type # ]")],
      ["many short chains of nameless options", (n) => numbered(n, variants(20).replace(/\bt(?=\d)/g, "t#-"))],
      ["a huge unknown type", (n) => `.alias [ .name a .type ${fill(n, "int")} ]`, /type/],
      ["a huge module name", (n) => `.import [ .module ${fill(n, "a/")}b ]`, /module/],
    ],
  }),
  ...suite("pib", converting("pib", 16), {
    past: [
      ["an entry of 2 GB", () => join(hint("string", 1), [0x0a], varint(TWO_GB)), /larger than/],
      ["open groups", () => join(hint("station/nothing", 1), field(1, fillHex(LEVELS, "0b"))), NESTED],
    ],
    large: [
      ["one entry in tiny chunks", (n) => join(hint("string", 1), field(1, fill(n, "a")))],
      ["many entries", (n) => join(hint("int", 1), fillHex(n, "08ffff03"))],
      ["many hints", (n) => Buffer.concat(Array.from({ length: n / 40 }, (_, i) => hint("station/span", i + 2)))],
      ["a huge type name", (n) => hint(`${fill(n, "a/")}b`, 1), /module|type/],
    ],
  }),
  ...suite("convert", converting("piq", 4096), {
    large: [
      ["many modules in a stream", (n) => numbered(n, ":piqi [ .module m# .alias [ .name a .type int ] ] :m#/a 1\n")],
      ["many warnings in a stream", (n) => fill(n, ':station/report [ "a" .x ] ')],
    ],
  }),
  ...suite("convert", converting("piq", 4096, { to: "json" }), {
    past: [
      ["defaults that each hold two of the next", () => `:piqi [ .module m ${defaultsBomb()} ] :m/t40 []`, /default/],
    ],
  }),
  ...suite("convert", converting("json", 16), {
    large: [["one JSON value in tiny chunks", (n) => `{"piqi_type":"string","value":"${fill(n, "a")}"}`]],
  }),
  ...suite("convert", converting("xml", 16, REPORT), {
    large: [
      [
        "one XML value in tiny chunks",
        (n) => `<value><call-sign>${fill(n / 2, "a")}<!--${fill(n / 2, "- ")}--></call-sign></value>`,
      ],
      ["many XML values on one line", (n) => fill(n, "<value><call-sign>a</call-sign><x/></value>")],
    ],
  }),
];
