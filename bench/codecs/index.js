// Speed of the codecs.
import { pb, protoJson } from "piqits/runtime";
import { median, printTable } from "../support.js";
import { CONTENDERS } from "./contenders.js";
import { inChromium, inNode } from "./hosts.js";
import { LAUNCHES, ROUNDS, SLICE_MS, measure } from "./measure.js";
import { prepare } from "./prepare.js";
import { against, report } from "./report.js";

const PEERS = ["protobuf.js", "pbf", "ts-proto", "Protobuf-ES"];
const OPERATIONS = ["parse", "gen"];

let prepared;
const workloads = () => (prepared ??= prepare(Object.keys(CONTENDERS)));

async function compare(title, start) {
  const rows = await measure(["piqits", "into", ...PEERS], OPERATIONS, start, await workloads());
  report(title, rows, [...against("piqits", PEERS), ["`into` × protobuf.js", "into", "protobuf.js"]]);
  return rows;
}

export const binary = () => compare("Binary, in Node", inNode);

export const chromium = () => compare("Binary, in Chromium", inChromium);

export async function json() {
  const peers = ["Protobuf-ES", "bare JSON"];
  const rows = await measure(["piqits", ...peers], ["parseJson", "genJson"], inNode, await workloads());
  report("ProtoJSON", rows, against("piqits", peers));
}

export async function size() {
  const rows = await measure(["optimize=size", "Protobuf-ES"], OPERATIONS, inNode, await workloads());
  report("optimize=size", rows, against("optimize=size", ["Protobuf-ES"]));
}

export async function loaded() {
  const rows = await measure(["loaded", "Protobuf-ES"], OPERATIONS, inNode, await workloads());
  report("Loaded modules", rows, against("loaded", ["Protobuf-ES"]));
}

/** The workloads that have 64-bit integers, each cut to 53 bits, since `int64=number` refuses more. */
export async function int64() {
  const cut = (text) => text.replace(/"(\d{16,20})"/g, (_, digits) => `"${BigInt.asUintN(53, BigInt(digits))}"`);
  const loads = (await workloads())
    .filter(({ name }) => ["vector-tile", "pprof", "telemetry", "numbers"].includes(name))
    .map((load) => ({ ...load, bytes: load.Root.gen(load.Root.parse(cut(load.json), protoJson)) }));
  const holders = ["int64=number", "int64=string"];
  const columns = holders.flatMap((holder) => [
    [`${holder} × bigint`, holder, "piqits"],
    [`${holder} × pbf`, holder, "pbf"],
  ]);
  report("64-bit integers", await measure(["piqits", ...holders, "pbf"], OPERATIONS, inNode, loads), columns);
}

/** The time for a byte at ten times the size, over that at the usual size. `deep` gets ten times as deep. */
export async function scaling() {
  const options = { maxDepth: 1000 };
  const rows = (await workloads())
    .filter(({ make }) => make)
    .map(({ name, Root, make }) => {
      const values = [1, 10].map((size) => Root.make(make(size)));
      const ratios = [pb, protoJson].flatMap((format) => {
        const outputs = values.map((value) => Root.gen(value, format, options));
        const calls = [(i) => Root.parse(outputs[i], format, options), (i) => Root.gen(values[i], format, options)];
        return calls.map((call) =>
          median(
            Array.from(
              { length: LAUNCHES * ROUNDS },
              () => (timeOf(() => call(1)) / timeOf(() => call(0))) * (outputs[0].length / outputs[1].length),
            ),
          ),
        );
      });
      return [name, ...ratios.map((ratio) => ratio.toFixed(2))];
    });
  printTable("Time for each byte at ten times the size", ["workload", "parse", "gen", "JSON parse", "JSON gen"], rows);
}

function timeOf(call) {
  const start = performance.now();
  let calls = 0;
  for (; performance.now() - start < SLICE_MS; calls++) call();
  return (performance.now() - start) / calls;
}
