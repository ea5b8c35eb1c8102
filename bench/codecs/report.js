// The tables of the codec benchmarks.
import { geometricMean, printTable } from "../support.js";

/** @typedef {{ name: string, workload: { isPublic?: boolean }, operation: string, rates: Record<string, number> }} Row */
/** @typedef {[heading: string, over: string, under: string]} Column One contender's speed over another's. */

const count = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

/**
 * @param {Row[]} rows
 * @param {Column} column
 * @returns {string} The geometric mean, of the rows that both contenders have.
 */
function ratioOf(rows, [, over, under]) {
  const ratios = rows.map(({ rates }) => rates[over] / rates[under]).filter(Number.isFinite);
  return ratios.length === 0 ? "" : geometricMean(ratios).toFixed(2);
}

/**
 * @param {string} ours
 * @param {string[]} peers
 * @returns {Column[]}
 */
export function against(ours, peers) {
  return peers.map((peer) => [`× ${peer}`, ours, peer]);
}

/**
 * Prints each row, and the means over the public workloads, or over all where those are absent.
 * @param {string} title
 * @param {Row[]} rows
 * @param {Column[]} columns
 */
export function report(title, rows, columns) {
  const [ours] = Object.keys(rows[0].rates);
  const verb = ({ operation }) => operation.replace("Json", "");
  const anyPublic = rows.some(({ workload }) => workload.isPublic);
  const means = ["parse", "gen"].map((operation) => {
    const own = rows.filter((row) => verb(row) === operation && (row.workload.isPublic || !anyPublic));
    const cells = columns.map((column) => ratioOf(own, column)).map((mean) => mean && `**${mean}**`);
    return [`**${anyPublic ? "public " : ""}mean, ${operation}**`, "", ...cells];
  });
  const lines = rows.map((row) => [
    `${row.name} ${verb(row)}`,
    count.format(row.rates[ours]),
    ...columns.map((column) => ratioOf([row], column)),
  ]);
  printTable(title, ["workload", "calls/s", ...columns.map(([heading]) => heading)], [...lines, ...means]);
}
