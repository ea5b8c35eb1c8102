import { LEN } from "#runtime/core";
import { block, indent, type Code } from "./code.js";
import type { Scope } from "./scope.js";

/** What to do after a field's head. */
export interface Branch {
  readonly tag: number;
  readonly body: Code;
  /** The body has a constant of its own. */
  readonly declares?: boolean;
  /** The body looks at `high`. */
  readonly needsHigh?: boolean;
}

function caseClause({ tag, body, declares }: Branch): Code {
  return declares ? block(`case ${tag}: {`, [body, "break;"]) : [`case ${tag}:`, indent([body, "break;"])];
}

/**
 * The branches of a wide message that have low field numbers. Tags lie eight apart, and engines try such cases one
 * after the other; numbers that lie close together get a jump table.
 */
function denseBranches(branches: readonly Branch[]): Map<number, Branch[]> {
  const numbers = [...new Set(branches.map(({ tag }) => tag >>> 3))].sort((a, b) => a - b);
  while (numbers.length > 0 && numbers.at(-1)! - numbers[0]! >= 3 * numbers.length) numbers.pop();
  const dense = new Map<number, Branch[]>(numbers.length < 16 ? [] : numbers.map((number) => [number, []]));
  for (const branch of branches) dense.get(branch.tag >>> 3)?.push(branch);
  return dense;
}

function numberClause([number, branches]: [number, readonly Branch[]]): Code {
  const tests = branches.map(({ tag, body }) => block(`if (tag === ${tag}) {`, [body, "continue;"]));
  return [`case ${number}:`, indent([tests, "break;"])];
}

/** Reads two bytes of a varint at most. Bit 14 of the result is set if a third follows, or if the input ends. */
const shortVarint = (name: string): Code => [
  `let ${name} = buf[pos++] ?? 128;`,
  `if (${name} > 127) ${name} = (${name} & 127) | ((buf[pos++] ?? 128) << 7);`,
];

/**
 * The loop over a message's fields, with the buffer and the position in local variables. The usual head, a short tag
 * and a short varint, is read in place: 0x4005 has the bit for a longer tag, and those of the other wire types.
 */
export function readLoop(branches: readonly Branch[], otherwise: Code, scope: Scope): Code {
  const dense = denseBranches(branches);
  const rest = branches.filter(({ tag }) => !dense.has(tag >>> 3));
  const high = branches.some(({ needsHigh }) => needsHigh);
  return block("for (const { buf } = r; pos < end; ) {", [
    "const start = pos;",
    shortVarint("tag"),
    shortVarint("low"),
    high && "let high = 0;",
    block(
      "if (tag & 0x4005 || low & 0x4000) {",
      [
        `tag = ${scope.runtime("readHead")}(r, start);`,
        "pos = r.pos;",
        // Where small integers have 31 bits, the engine may hold these as floats, and would pass that on.
        "low = r.low | 0;",
        high && "high = r.high | 0;",
      ],
      "} else r.pos = pos;",
    ),
    `if ((tag & 7) === ${LEN}) pos = ${scope.runtime("endOfValue")}(pos, low, end);`,
    dense.size > 0 && block("switch (tag >>> 3) {", [...dense].map(numberClause)),
    rest.length > 0 ? block("switch (tag) {", [rest.map(caseClause), "default:", indent(otherwise)]) : otherwise,
  ]);
}
