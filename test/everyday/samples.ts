/** Clean files, by name. Each has comments, several lines and characters outside ASCII. */
export const SAMPLES = {
  "money.piqi": `% Une somme, en €.
.record [
    .name amount
    .field [ .name cents .type int ]
    .field [ .name unit .type string .optional .default "€" ]
]
`,
  "stamp.piqi": `.alias [ .name stamp .type binary ]
`,
  "shop.piqi": `.import [ .module money ]
.include [ .module stamp ]

% A café's order.
% It has two lines of comment.
.record [
    .name order
    .field [ .name note .type string ]  % Für die Küche.
    .field [ .name price .type money/amount ]
    .field [ .name paid .optional ]
    .field [ .type stamp .optional ]
]
`,
  "shop.audit.piqi": `.include [ .module shop ]
.extend [ .typedef order .with.field [ .name clerk .type string .optional .default "Zoë" ] ]
`,
  "shop.ts.piqi": `.include [ .module shop ]
.extend [ .typedef order .with.ts-name "Bill" ]
`,
  "order.piq": `% Crème
:shop/order [
    .note
        # café “noir”
        # 2 €
    .price [ .cents 250 ]
    .paid
]
% The end.
`,
  "order.json": `{
  "note": "café “noir”\\n2 €",
  "price": { "cents": 250 },
  "paid": true
}
`,
  "order.xml": `<?xml version="1.0"?>
<value>
  <note>café “noir”
2 €</note>
  <price><cents>250</cents></price>
  <paid>true</paid>
</value>
`,
  "size.proto": `syntax = "proto3";
package post;

// La taille.
enum Size {
  SMALL = 0;
}
`,
  "parcel.proto": `syntax = "proto3";
package post;
import "size.proto";

/* A parcel,
 * für Zoë. */
message Parcel {
  // Two lines
  // of comment.
  string to = 1;
  Size size = 2; // Größe.
}
// The end.
`,
  "parcel.txtpb": `# Crème
to: "Zoë "
    "😀"
# The end.
`,
  "parcel.json": `{
  "to": "Zoë 😀"
}
`,
};

const crlf = (text) => text.replaceAll("\n", "\r\n");
const utf16 = (text) => Buffer.from(text, "utf16le");

/** The ways in which an editor may save a text. */
export const SAVINGS = {
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(crlf(text)),
  "no last newline": (text) => Buffer.from(text.trimEnd()),
  "UTF-16 as Windows saves it": (text) => utf16(`\ufeff${crlf(text)}`),
  "UTF-16, big-endian": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 with no mark": (text) => utf16(text),
};

export function windows1252(text) {
  return Buffer.from(text.replaceAll("€", "\x80").replaceAll("“", "\x93").replaceAll("”", "\x94"), "latin1");
}
