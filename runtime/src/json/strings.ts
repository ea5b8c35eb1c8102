/**
 * Matches a run of one class of characters. Written out eight times, the class is matched at twice the speed; the
 * whole is several times faster than a loop over `charCodeAt`, and than `JSON.stringify`.
 */
function runOf({ source }: RegExp): RegExp {
  return new RegExp(`(?:${source.repeat(8)})*${source}*`, "y");
}

// eslint-disable-next-line no-control-regex -- these are the characters that JSON escapes
const PLAIN_RUN = /*@__PURE__*/ runOf(/[^\0-\x1f"\\]/);
const PRINTABLE_RUN = /*@__PURE__*/ runOf(/[ -\uffff]/);
const ASCII_RUN = /*@__PURE__*/ runOf(/[^\x80-\uffff]/);

function endOfRun(run: RegExp, text: string, from: number): number {
  run.lastIndex = from;
  run.test(text);
  return run.lastIndex;
}

/** Where the next quote, backslash or control character is, or else the text's length. */
export function plainEnd(text: string, from: number): number {
  return endOfRun(PLAIN_RUN, text, from);
}

/** Where escapes come closer together than this, joining the pieces between them is too slow. */
const DENSE = 100;

/** From this length on, three fast scans beat one slow one. */
const LONG = 96;

const ESCAPES = /*@__PURE__*/ Array.from({ length: 0x5d }, (_, code) =>
  JSON.stringify(String.fromCharCode(code)).slice(1, -1),
);

/** A string as it stands between quotes, or `undefined` if it holds a lone surrogate. */
export function escaped(text: string): string | undefined {
  const { length } = text;
  if (!text.isWellFormed()) return undefined;
  // The engine searches for one character many bytes at a time, which leaves a simpler class to match.
  const simple = length > LONG && !text.includes('"') && !text.includes("\\");
  const run = simple ? PRINTABLE_RUN : PLAIN_RUN;
  let end = endOfRun(run, text, 0);
  if (end === length) return text;
  let out = "";
  let from = 0;
  for (let count = -2; end < length; end = endOfRun(run, text, from)) {
    if (++count * DENSE > end) return out + escapeMany(text.slice(from));
    out += text.slice(from, end) + ESCAPES[text.charCodeAt(end)]!;
    from = end + 1;
  }
  return out + text.slice(from);
}

/** How many characters are escaped at a time. One may become six. */
const BATCH = 2048;

const encoder = /*@__PURE__*/ new TextEncoder();
const decoder = /*@__PURE__*/ new TextDecoder();
let scratch: { bytes: Uint8Array; input: Uint8Array; view: DataView } | undefined;

function escapeMany(text: string): string {
  if (endOfRun(ASCII_RUN, text, 0) < text.length) return JSON.stringify(text).slice(1, -1);
  if (scratch === undefined) {
    const bytes = new Uint8Array(7 * BATCH + 8);
    scratch = { bytes, input: bytes.subarray(0, BATCH), view: new DataView(bytes.buffer) };
  }
  const { bytes, input, view } = scratch;
  let out = "";
  for (let from = 0; from < text.length; from += BATCH) {
    const end = encoder.encodeInto(text.slice(from, from + BATCH), input).written;
    let to = BATCH;
    for (let at = 0; at < end;) {
      // Four bytes at a time: a subtraction borrows into the top bit of a byte below a space, a quote or a backslash.
      const quad = view.getInt32(at, true);
      const marks =
        ((quad - 0x20202020) | ((quad ^ 0x22222222) - 0x01010101) | ((quad ^ 0x5c5c5c5c) - 0x01010101)) & 0x80808080;
      view.setInt32(to, quad, true);
      if (marks === 0 && at + 4 <= end) {
        at += 4;
        to += 4;
        continue;
      }
      const clean = Math.min(marks === 0 ? 4 : (31 - Math.clz32(marks & -marks)) >> 3, end - at);
      to += clean;
      if ((at += clean) === end) break;
      const escape = ESCAPES[bytes[at++]!]!;
      for (let index = 0; index < escape.length; index++) bytes[to++] = escape.charCodeAt(index);
    }
    out += decoder.decode(bytes.subarray(BATCH, to));
  }
  return out;
}
