import { parseXml } from "@rgrove/parse-xml";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Fault } from "../../src/values/fault.js";
import { XmlReader } from "../../src/formats/xml/reader.js";

const REFUSED = "refused";

function ours(text) {
  const reader = new XmlReader(text);
  function element(name) {
    const children = [reader.characters()];
    while (reader.atChild(name)) children.push(element(reader.open()), reader.characters());
    return [name, ...children.filter((child) => child !== "")];
  }
  try {
    return reader.only(element);
  } catch (error) {
    if (error instanceof Fault) return REFUSED;
    throw error;
  }
}

/** The same tree from the library, which is held to Piqi's rule of no attributes and no namespaces. */
function theirs(text) {
  function element({ name, attributes, children }) {
    if (name.includes(":") || Object.keys(attributes).length > 0) throw new Error("not for Piqi");
    const tree = [];
    for (const child of children) {
      if (child.type === "element") tree.push(element(child));
      else if (child.type === "pi") continue;
      else tree.push((typeof tree.at(-1) === "string" ? tree.pop() : "") + child.text);
    }
    return [name, ...tree.filter((child) => child !== "")];
  }
  try {
    return element(parseXml(text).root);
  } catch {
    return REFUSED;
  }
}

const DOCUMENTS = [
  '<?xml version="1.0" encoding="UTF-8"?>\n<value>\n  <a>1</a>\r\n  <b-c/><é.x >t</é.x >\n</value>\n',
  "<?xml version='1.1' standalone='no' ?><!-- c --><v>a<!-- - -->b<?p q?></v><!---->",
  "<v>&lt;&amp;&#65;&#x1F431;😀]]&gt;<![CDATA[<&]]]]>\r</v>",
  "<!DOCTYPE v PUBLIC \"-//A//B\" 'v.dtd'> <v><v><v/></v></v><?end?>",
];
const PIECES = [
  ..."<>/&;#x!?-]'\" \t\r\n=a1.é\0\u0085\u00a0\ufffe",
  "",
  "\ud83d",
  "--",
  "]]>",
  "<a>",
  "</a>",
  "<a/>",
  "&#0;",
  "&#xD800;",
  "&b;",
  ' k="v"',
];

test("accepts the documents that a conforming parser accepts, and reads the same from them", () => {
  const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...PIECES));
  let accepted = 0;
  const property = fc.property(fc.constantFrom(...DOCUMENTS), fc.array(edit, { maxLength: 2 }), (document, edits) => {
    let text = document;
    for (const [place, cut, piece] of edits) {
      const at = place % (text.length + 1);
      text = text.slice(0, at) + piece + text.slice(at + cut);
    }
    // Two differences are meant: space may stand before the declaration, and a DOCTYPE ends at its first ">".
    fc.pre(!/^\s+<\?xml|<!DOCTYPE[^>]*'[^']*>[^']*'/.test(text));
    const tree = ours(text);
    if (tree !== REFUSED) accepted++;
    expect(tree, JSON.stringify(text)).toEqual(theirs(text));
  });
  fc.assert(property, { seed: 1998, numRuns: 5000 });
  expect(accepted).toBeGreaterThan(1000);
});
