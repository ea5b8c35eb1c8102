// Small changes to an input. Each takes the bytes and a context of `random`, `words` and `other`, another input.

const MAX_INPUT = 1 << 16;

const EDGE_BYTES = [0, 1, 2, 9, 10, 13, 32, 34, 92, 0x7f, 0x80, 0xbf, 0xc0, 0xe0, 0xed, 0xf4, 0xfe, 0xff];

/** What any text format may trip over. */
const EDGE_WORDS = [
  ..."0 -0 -1 00 1. .5 1e400 1e-400 -1e-400 1E+2 3.4028236e38 0x 0x7fffffff 255 256 536870912 2147483647".split(" "),
  ..."2147483648 -2147483649 4294967296 9007199254740993 9223372036854775808 -9223372036854775809".split(" "),
  ..."18446744073709551615 18446744073709551616 true false null NaN Infinity -Infinity nan inf".split(" "),
  ..."__proto__ constructor toString hasOwnProperty length $unknown case value .. ../ / \\ \\0 \\x \\xff".split(" "),
  ...String.raw`\u \u0000 \ud800 \udc00 \ud83d\ude00 \uffff \U00110000 \U0001F600 \777 "" ''`.split(" "),
  ...["\n", "\r", "\r\n", "\t", " ", "\0", "\x7f", "\x85", "\u2028", "\ufeff", "\ufffd", "\uffff", "é", "😀"],
].map((word) => Buffer.from(word).toString("latin1"));

const TOKEN = /"(?:\\.|[^"\\\n])*"|[\w\x80-\xff-]+|\s+|[^]/g;

const splice = (bytes, at, count, ...inserted) =>
  Buffer.concat([bytes.subarray(0, at), ...inserted, bytes.subarray(at + count)]);

function range(items, random, bits = 5) {
  const at = random.below(items.length + 1);
  return [at, Math.min(random.skewed(bits), items.length - at)];
}

function replaceByte(bytes, random, change) {
  const at = random.below(bytes.length);
  return splice(bytes, at, 1, Buffer.of(change(bytes[at] ?? 0)));
}

const BY_BYTE = [
  (bytes, { random }) => replaceByte(bytes, random, (byte) => byte ^ (1 << random.below(8))),
  (bytes, { random }) => replaceByte(bytes, random, (byte) => byte + random.below(9) - 4),
  (bytes, { random }) => replaceByte(bytes, random, () => random.pick(EDGE_BYTES)),
  (bytes, { random }) => splice(bytes, random.below(bytes.length + 1), 0, Buffer.of(random.below(256))),
  (bytes, { random }) => splice(bytes, ...range(bytes, random)),
  (bytes, { random }) => bytes.subarray(0, random.below(bytes.length)),
  (bytes, { random }) => {
    const [at, count] = range(bytes, random);
    return splice(bytes, at, 0, ...Array(random.skewed(8)).fill(bytes.subarray(at, at + count)));
  },
  (bytes, { random, other }) => {
    const [at, count] = range(other, random, 8);
    return splice(bytes, ...range(bytes, random, 2), other.subarray(at, at + count));
  },
];

const tokensOf = (bytes) => bytes.toString("latin1").match(TOKEN) ?? [];

const byToken = (change) => (bytes, context) => {
  const tokens = tokensOf(bytes);
  change(tokens, context);
  return Buffer.from(tokens.join(""), "latin1");
};

const anyWord = ({ random, words }) => random.pick(random.below(2) && words.length > 0 ? words : EDGE_WORDS);
const sortOf = (token = "") => /^(?:(")|(-?\d)|(\w)|(\s))?/.exec(token).findLastIndex(Boolean);

const BY_TOKEN = [
  (tokens, { random }) => tokens.splice(...range(tokens, random, 4)),
  (tokens, context) => tokens.splice(context.random.below(tokens.length + 1), 0, anyWord(context)),
  (tokens, context) => tokens.splice(context.random.below(tokens.length), 1, anyWord(context)),
  // Inside a string or a name.
  (tokens, context) => {
    const at = context.random.below(tokens.length);
    const token = tokens[at] ?? "";
    const cut = 1 + context.random.below(token.length - 1);
    tokens[at] = token.slice(0, cut) + anyWord(context) + token.slice(context.random.below(2) ? cut : -1);
  },
  // A name for a name and a number for a number keep the syntax whole, and so reach what lies behind it.
  (tokens, { random, other, words }) => {
    const at = random.below(tokens.length);
    const sort = sortOf(tokens[at]);
    const alike = random.pick([tokensOf(other), words, EDGE_WORDS]).filter((token) => sortOf(token) === sort);
    tokens[at] = random.pick(alike) ?? "";
  },
  (tokens, { random }) => {
    const [at, count] = range(tokens, random, 4);
    const times = random.below(4) ? 1 : random.skewed(8);
    tokens.splice(
      at,
      0,
      tokens
        .slice(at, at + count)
        .join("")
        .repeat(times),
    );
  },
  (tokens, { random, other }) => {
    const theirs = tokensOf(other);
    const [at, count] = range(theirs, random, 6);
    tokens.splice(random.below(tokens.length + 1), random.below(2), ...theirs.slice(at, at + count));
  },
].map(byToken);

function moveLine(bytes, { random, other }) {
  const lines = bytes.toString("latin1").split("\n");
  const theirs = other.toString("latin1").split("\n");
  const [at, count] = range(theirs, random, 2);
  lines.splice(random.below(lines.length + 1), random.below(2), ...theirs.slice(at, at + count));
  return Buffer.from(lines.join("\n"), "latin1");
}

export function varint(value) {
  const bytes = [];
  let rest = BigInt.asUintN(64, BigInt(value));
  for (; rest > 127n; rest >>= 7n) bytes.push(Number(rest & 127n) | 128);
  return Buffer.from([...bytes, Number(rest)]);
}

const EDGE_VARINTS = [
  ...[0, 1, 2, 127, 128, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1, 2 ** 32, 2 ** 53, 2n ** 63n, -1, -(2 ** 31)].map(varint),
  // Longer than they need to be, and longer than they may be.
  ...["8000", "8180808000", "81808080808080808000", "ffffffffffffffffff7f", "8080808080808080808000"].map((digits) =>
    Buffer.from(digits, "hex"),
  ),
];

/** The Protobuf fields that the bytes begin with. `value` is where the tag ends, and `body` where a length does. */
function fieldsOf(bytes) {
  const fields = [];
  let at = 0;
  function read() {
    let sum = 0;
    for (let scale = 1; at < bytes.length; scale *= 128) {
      sum += (bytes[at] & 127) * scale;
      if (bytes[at++] < 128) break;
    }
    return sum;
  }
  while (at < bytes.length) {
    const [start, wireType, value] = [at, read() % 8, at];
    const number = wireType === 0 || wireType === 2 ? read() : 0;
    const body = wireType === 2 ? at : undefined;
    at += { 1: 8, 2: number, 5: 4 }[wireType] ?? 0;
    if (!(at <= bytes.length)) break;
    fields.push({ start, value, body, end: at });
  }
  return fields;
}

/** Changes one field at any depth, and keeps the lengths around it right. */
function changeField(bytes, context) {
  const { random, other } = context;
  const field = random.pick(fieldsOf(bytes));
  if (field === undefined) return random.pick(BY_BYTE)(bytes, context);
  const { start, value, body, end } = field;
  const put = (from, ...inserted) => splice(bytes, from, end - from, ...inserted);
  const framed = (content) => put(value, varint(content.length), content);
  if (body !== undefined && random.below(2)) return framed(changeField(bytes.subarray(body, end), context));
  const theirs = random.pick(fieldsOf(other)) ?? { start: 0, value: 0, end: 0 };
  return random.pick([
    () => put(start),
    () => put(end, other.subarray(theirs.start, theirs.end)),
    () => Buffer.concat([bytes, bytes.subarray(start, end)]),
    () => put(value, other.subarray(theirs.value, theirs.end)),
    () => put(value, random.pick(EDGE_VARINTS), bytes.subarray(body ?? end, end)),
    () => put(start, varint(random.skewed(10) * 8 + (bytes[start] & 7)), bytes.subarray(value, end)),
    () => framed(bytes),
  ])();
}

const MUTATIONS = {
  text: [...BY_BYTE, ...BY_TOKEN, ...BY_TOKEN, moveLine, moveLine, moveLine],
  binary: [...BY_BYTE, ...BY_BYTE.map(() => changeField)],
};

export function mutate(bytes, kind, context) {
  for (let left = context.random.skewed(2); left > 0; left--) {
    bytes = context.random.pick(MUTATIONS[kind])(bytes, context).subarray(0, MAX_INPUT);
  }
  return bytes;
}

/** Enough for work in the square of the size to pass for a hang. */
const PUMPED = 150_000;

/** Repeats a short run of tokens, or one field at any depth, until the input is large. */
function pumpOnce(bytes, kind, random) {
  const repeated = (part) => Buffer.alloc(part.length * Math.ceil(PUMPED / (part.length || 1)), part);
  const field = kind === "binary" && random.below(4) ? random.pick(fieldsOf(bytes)) : undefined;
  if (field === undefined) {
    const tokens = tokensOf(bytes);
    const [at, count] = range(tokens, random, 5);
    const start = tokens.slice(0, at).join("").length;
    // Now and then a single character, which makes a long name, number or string.
    const length = random.below(4) ? tokens.slice(at, at + count).join("").length : 1;
    const from = length === 1 ? random.below(bytes.length) : start;
    return splice(bytes, from, 0, repeated(bytes.subarray(from, from + length)));
  }
  const { start, value, body, end } = field;
  if (body === undefined || random.below(2)) return splice(bytes, start, 0, repeated(bytes.subarray(start, end)));
  const content = pumpOnce(bytes.subarray(body, end), kind, random);
  return splice(bytes, value, end - value, varint(content.length), content);
}

/** One large part, or two: a long name is harmless until it is copied for each of many values. */
export function pump(bytes, kind, random) {
  const cut = kind === "text" && random.below(2) ? random.below(bytes.length) : 0;
  const halves = [bytes.subarray(0, cut), bytes.subarray(cut)].filter((half) => half.length > 0);
  return Buffer.concat(halves.map((half) => pumpOnce(half, kind, random)));
}
