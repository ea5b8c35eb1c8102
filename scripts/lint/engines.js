// What the oldest engines of docs/engines.md lack, and the compiler cannot see. scripts/engines has the rest.

/** For `no-restricted-globals`. */
export const missingGlobals = ["TextDecoder", "TextEncoder"].map((name) => ({
  name,
  message: "Hermes or jsdom lacks it. Use binary/utf8.ts or binary/strict-utf8.ts.",
}));

const LOOKBEHIND = String.raw`/\(\?<[=!]/`;

/** For `no-restricted-syntax`. */
export const missingSyntax = [
  { selector: "StaticBlock", message: "Safari 15 has no static blocks." },
  {
    selector: `Literal[raw=${LOOKBEHIND}], TemplateElement[value.raw=${LOOKBEHIND}]`,
    message: "Safari 15 has no lookbehind.",
  },
  { selector: "Literal[regex.flags=/[dv]/]", message: "Not every engine has the flags d and v." },
  {
    selector: String.raw`Literal[regex.pattern=/\\[pP]\{|\(\?-?[ims]/]`,
    message: "Not every engine has property escapes and inline flags.",
  },
  {
    selector: String.raw`Literal[regex.flags=/u/][regex.pattern=/\\ud[89a-f]/i]:not([parent.property.name="test"])`,
    message: "After Metro's Babel, this also matches the character before a lone surrogate. Use core/unicode.ts.",
  },
  {
    selector:
      "BinaryExpression[operator='instanceof'][right.name=/^(Map|Set|Date|(Type|Range)?Error|\\w*Array(Buffer)?)$/]",
    message: "Under Jest, and across frames, the value may be of another realm.",
  },
];
