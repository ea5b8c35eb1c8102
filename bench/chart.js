// Draws the binary results as bench/gen/binary.svg, which docs/performance.md shows as docs/binary.svg.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { BENCH } from "./support.js";

const [LEFT, TOP, ROW, PLOT] = [130, 56, 20, 520];

/** A longer bar is cut, so that one row cannot flatten the others. */
const LONGEST = 4;

export function drawChart(rows) {
  const bars = rows.map(({ name, operation, rates: { piqits, into: _, ...peers } }) => ({
    label: `${name} ${operation}`,
    ours: piqits / peers["protobuf.js"],
    best: Math.max(...Object.values(peers)) / peers["protobuf.js"],
  }));
  const most = Math.min(LONGEST, Math.ceil(Math.max(...bars.flatMap(({ ours, best }) => [ours, best]))));
  const x = (ratio) => (LEFT + (Math.min(ratio, most) / most) * PLOT).toFixed(1);
  const bottom = TOP + bars.length * ROW;
  const parts = [
    `<rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="${LEFT}" y="20" font-weight="bold">Binary speed, as a multiple of protobuf.js's</text>`,
    `<text x="${LEFT}" y="38" fill="#555">Bars: piqits. Marks: the fastest peer on that row.</text>`,
    ...Array.from({ length: most + 1 }, (_, ratio) => [
      `<path d="M${x(ratio)} ${TOP - 4}V${bottom}" stroke="#ddd"/>`,
      `<text x="${x(ratio)}" y="${bottom + 16}" text-anchor="middle" fill="#555">${ratio}×</text>`,
    ]).flat(),
    ...bars.flatMap(({ label, ours, best }, index) => {
      const y = TOP + index * ROW;
      return [
        `<text x="${LEFT - 8}" y="${y + 11}" text-anchor="end">${label}</text>`,
        `<path d="M${LEFT} ${y + 7}H${x(ours)}" stroke="#3b78c3" stroke-width="13"/>`,
        best > most ? "" : `<path d="M${x(best)} ${y - 1}v16" stroke="#e07b00" stroke-width="3"/>`,
        `<text x="${Number(x(Math.max(ours, best))) + 6}" y="${y + 11}">${ours > most ? `→ ${ours.toFixed(0)}` : ours.toFixed(1)}</text>`,
      ];
    }),
  ];
  const size = `width="${LEFT + PLOT + 50}" height="${bottom + 28}"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12">\n${parts.join("\n")}\n</svg>\n`;
  writeFileSync(join(BENCH, "gen/binary.svg"), svg);
}
