import { isWellFormed } from "../../core/unicode.js";

/**
 * Matches a run of one class of characters. Written out eight times, the class is matched at twice the speed; the
 * whole is several times faster than a loop over `charCodeAt`, and than `JSON.stringify`.
 */
function runOf({ source }: RegExp): RegExp {
  return new RegExp(`(?:${source.repeat(8)})*${source}*`, "y");
}

// eslint-disable-next-line no-control-regex -- these are the characters that JSON escapes
const PLAIN_RUN = /*@__PURE__*/ runOf(/[^\0-\x1f"\\]/);
// These two also stop at the surrogates, so most text needs no second pass to look for a lone one.
// eslint-disable-next-line no-control-regex
const LOW_PLAIN_RUN = /*@__PURE__*/ runOf(/[^\0-\x1f"\\\ud800-\uffff]/);
const LOW_PRINTABLE_RUN = /*@__PURE__*/ runOf(/[ -\ud7ff]/);
const PRINTABLE_RUN = /*@__PURE__*/ runOf(/[ -\uffff]/);

function endOfRun(run: RegExp, text: string, from: number): number {
  run.lastIndex = from;
  run.test(text);
  return run.lastIndex;
}

/** Where the next quote, backslash or control character is, or else the text's length. */
export function plainEnd(text: string, from: number): number {
  return endOfRun(PLAIN_RUN, text, from);
}

/** Where escapes come closer together than this, the engine writes them faster than we can join the pieces. */
const DENSE = 32;

/** From this length on, three fast scans beat one slow one. */
const LONG = 96;

const ESCAPES = /*@__PURE__*/ Array.from({ length: 0x5d }, (_, code) =>
  JSON.stringify(String.fromCharCode(code)).slice(1, -1),
);

/** A string as it stands between quotes, or `undefined` if it holds a lone surrogate. */
export function escaped(text: string): string | undefined {
  const { length } = text;
  // The engine searches for one character many bytes at a time, which leaves a simpler class to match.
  const simple = length > LONG && !text.includes('"') && !text.includes("\\");
  let end = endOfRun(simple ? LOW_PRINTABLE_RUN : LOW_PLAIN_RUN, text, 0);
  if (end === length) return text;
  if (!isWellFormed(text)) return undefined;
  const run = simple ? PRINTABLE_RUN : PLAIN_RUN;
  end = endOfRun(run, text, end);
  if (end === length) return text;
  let out = "";
  let from = 0;
  for (let count = -4; end < length; end = endOfRun(run, text, from)) {
    if (++count * DENSE > end) return out + JSON.stringify(text.slice(from)).slice(1, -1);
    out += text.slice(from, end) + ESCAPES[text.charCodeAt(end)]!;
    from = end + 1;
  }
  return out + text.slice(from);
}
