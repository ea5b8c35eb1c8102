import { xml } from "piqits/runtime";
import { Numbers, Report } from "../../gen/speed/station_piqi.js";
import { DIGITS, LEVELS, NESTED, fill, nest, numbered, open, suite, through } from "./build.js";

const NAME = "<call-sign>a</call-sign>";
const report = (rest) => `<value>${NAME}${rest}</value>`;

export function entityBomb() {
  const entities = Array.from({ length: 30 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`);
  return `<!DOCTYPE value [<!ENTITY e0 "a">${entities.join("")}]>${report("<remark>&e30;</remark>")}`;
}

export const xmlCases = [
  ...suite("XML", through(Report, xml), {
    past: [
      ["open elements", () => `<value>${open("<previous>")}`, NESTED],
      ["open unknown elements", () => `<value>${open("<a>")}`, NESTED],
      ["open elements in a piqi-any", () => `<value><extra>${open("<a>")}`, NESTED],
      [
        "a chain of piqi-any",
        () =>
          report(
            nest(
              LEVELS / 10,
              `<extra><piqi-type>piqi-any</piqi-type><type>station/report</type><xml>${NAME}`,
              "",
              "</xml></extra>",
            ),
          ),
        NESTED,
      ],
      ["an entity bomb", entityBomb, /entit|DOCTYPE/],
      ["an integer of a million digits", () => report(`<retries>${DIGITS}</retries>`), /range|expected/],
      ["a character of a million digits", () => report(`<remark>&#${DIGITS};</remark>`), /character|&amp;/],
    ],
    large: [
      ["many records", (n) => report(fill(n, "<temperature><degrees>1.5</degrees></temperature>\n"))],
      ["many warnings on one line", (n) => report(numbered(n, "<remar#/>"))],
      ["many duplicate fields", (n) => report(fill(n, "<retries>1</retries>\n"))],
      ["many comments in a text", (n) => report(`<remark>${fill(n, "a<!--b--><![CDATA[c]]>")}</remark>`)],
      ["many references", (n) => report(`<remark>${fill(n, "&amp;&#233;\r\n")}</remark>`)],
      ["many attributes", (n) => `<value ${numbered(n, 'a#="" ')}/>`, /attribute|missing/],
      ["white space inside a number", (n) => report(`<retries>1${fill(n, " ")}1</retries>`), /expected/],
      ["white space inside a text", (n) => report(`<remark> a${fill(n, " ")}b </remark>`)],
      ["a huge name that is not closed", (n) => report(`<${fill(n, "a")}></b>`), /expected|clos/],
      ["a long document type", (n) => `<!DOCTYPE a [${fill(n, "<!-- ' -->")}`, /DOCTYPE|clos|document type/],
      ["a deep piqi-any", (n) => report(`<extra>${nest(90, "<a>", fill(n, "<b>1</b>"), "</a>")}</extra>`)],
    ],
  }),
  ...suite("XML", through(Numbers, xml), {
    past: [["a float of a million digits", () => `<value><float64>${DIGITS}</float64></value>`, /range|expected/]],
    large: [["digits that end in a letter", (n) => `<value><float64>${fill(n, "7")}x</float64></value>`, /expected/]],
  }),
];
