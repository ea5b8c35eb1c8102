// Inputs to read, each in every format that can spell it. They follow an order's owner, unless they say `whole`.

export const OWNERS = {
  pb: (rest) => `0a03 0a0161 ${rest}`,
  protoJson: (rest) => `{"owner":{"name":"a"},${rest}}`,
  piqiJson: (rest) => `{"owner":{"name":"a"},${rest}}`,
  textproto: (rest) => `owner { name: "a" } ${rest}`,
  xml: (rest) => `<value><owner><name>a</name></owner>${rest}</value>`,
  piq: (rest) => `[ .owner [ .name "a" ] ${rest} ]`,
};

const json = (text) => ({ protoJson: text, piqiJson: text });
const nest = (open, close, count) => open.repeat(count) + close.repeat(count);

/** `note` with `count` more levels below it, in binary. */
function deepNote(count) {
  const frame = (tag, body) => [
    tag,
    ...(body.length < 128 ? [body.length] : [body.length | 128, body.length >> 7]),
    ...body,
  ];
  const notes = Array.from({ length: count }).reduce((body) => frame(0x1a, body), []);
  return Buffer.from(frame(0x12, notes)).toString("hex");
}

/** Each with the property that it is about, its code, its path, and its spellings. */
export const WRONG_INPUTS = [
  {
    name: "no owner",
    whole: true,
    fault: ["missing_field", "owner"],
    in: { pb: "", ...json("{}"), textproto: "", xml: "<value/>", piq: "[]" },
  },
  {
    name: "an owner with no name",
    whole: true,
    fault: ["missing_field", "owner.name"],
    in: {
      pb: "0a00",
      ...json('{"owner":{}}'),
      textproto: "owner {}",
      xml: "<value><owner/></value>",
      piq: "[ .owner [] ]",
    },
  },
  {
    name: "a member of a oneof with no name",
    fault: ["missing_field", "pay.payer.name"],
    in: { pb: "5200", ...json('"payer":{}'), textproto: "payer {}", xml: "<payer/>", piq: ".payer []" },
  },
  {
    name: "an entry whose value has no name",
    fault: ["missing_field", 'marks["k"].name'],
    in: {
      pb: "2205 0a016b 1200",
      protoJson: '"marks":{"k":{}}',
      piqiJson: '"marks":[{"key":"k","value":{}}]',
      textproto: 'marks { key: "k" value {} }',
      xml: "<marks><key>k</key><value/></marks>",
      piq: '.marks [ .key "k" .value [] ]',
    },
  },
  {
    name: "an entry with no value",
    fault: ["missing_field", 'marks["k"].name'],
    in: {
      pb: "2203 0a016b",
      piqiJson: '"marks":[{"key":"k"}]',
      textproto: 'marks { key: "k" }',
      xml: "<marks><key>k</key></marks>",
      piq: '.marks [ .key "k" ]',
    },
  },
  {
    name: "text for a number",
    fault: ["invalid_value", "notes[1].length"],
    in: {
      ...json('"notes":[{},{"length":"x"}]'),
      textproto: 'notes {} notes { length: "x" }',
      xml: "<notes/><notes><length>x</length></notes>",
      piq: '.notes [] .notes [ .length "x" ]',
    },
  },
  {
    name: "a number for a message",
    fault: ["invalid_value", "note"],
    in: { ...json('"note":7'), textproto: "note: 7", xml: "<note>7</note>", piq: ".note 7" },
  },
  {
    name: "a message for a member of a oneof that is text",
    fault: ["invalid_value", "pay.card"],
    in: { ...json('"card":{}'), textproto: "card {}", xml: "<card><a/></card>", piq: ".card []" },
  },
  {
    name: "a number out of range",
    fault: ["invalid_value", "codes[1]"],
    in: {
      ...json('"codes":[1,2147483648]'),
      textproto: "codes: [1, 2147483648]",
      xml: "<codes>1</codes><codes>2147483648</codes>",
      piq: ".codes 1 .codes 2147483648",
    },
  },
  {
    name: "a name that the enum lacks",
    fault: ["invalid_value", "size"],
    in: { ...json('"size":"huge"'), textproto: "size: huge", xml: "<size>huge</size>", piq: ".size.huge" },
  },
  {
    name: "a wrapper's text that is no Unicode",
    fault: ["invalid_value", 'labels["k"].value'],
    in: {
      pb: "820108 0a016b 1203 0a01e9",
      protoJson: '"labels":{"k":"\\udce9"}',
      piqiJson: '"labels":[{"key":"k","value":{"value":"\\udce9"}}]',
      textproto: 'labels { key: "k" value { value: "\\351" } }',
      piq: '.labels [ .key "k" .value [ .value "\\xe9" ] ]',
    },
  },
  {
    name: "a field that the schema lacks",
    fault: ["unknown_field", "note"],
    in: { ...json('"note":{"x":1}'), textproto: "note { x: 1 }", xml: "<note><x>1</x></note>", piq: ".note [ .x 1 ]" },
  },
  {
    name: "a field twice",
    fault: ["duplicate_field", "count"],
    in: {
      ...json('"count":1,"count":2'),
      textproto: "count: 1 count: 2",
      xml: "<count>1</count><count>2</count>",
      piq: ".count 1 .count 2",
    },
  },
  {
    name: "two members of a oneof",
    fault: ["duplicate_field", "pay.payer"],
    in: {
      ...json('"card":"c","payer":{"name":"b"}'),
      textproto: 'card: "c" payer { name: "b" }',
      xml: "<card>c</card><payer><name>b</name></payer>",
      piq: '.card "c" .payer [ .name "b" ]',
    },
  },
  {
    name: "one level too many",
    fault: ["too_deep", `note${".next".repeat(99)}`],
    in: {
      pb: deepNote(99),
      ...json(`"note":${'{"next":'.repeat(99)}{}${"}".repeat(99)}`),
      textproto: `note { ${nest("next {", "}", 99)} }`,
      xml: `<note>${nest("<next>", "</next>", 99)}</note>`,
      piq: `.note [ ${nest(".next [ ", "] ", 99)} ]`,
    },
  },
  {
    name: "more than maxMemory",
    options: { maxMemory: 20_000 },
    fault: ["memory_limit", ""],
    in: {
      pb: "1a00".repeat(1000),
      ...json(`"notes":[${"{},".repeat(999)}{}]`),
      textproto: "notes {} ".repeat(1000),
      xml: "<notes/>".repeat(1000),
      piq: ".notes [] ".repeat(1000),
    },
  },
  {
    name: "an input that stops short",
    whole: true,
    fault: ["malformed", ""],
    in: { pb: "80", ...json('{"count":1'), textproto: "count: 1 }", xml: "<value>", piq: "[ .count 1" },
  },
];

/** Each with the same data in the text format, which protoc encodes. */
export const RIGHT_INPUTS = [
  {
    name: "an entry with no key",
    text: 'marks { key: "" value { name: "b" } }',
    in: {
      pb: "2205 1203 0a0162",
      piqiJson: '"marks":[{"value":{"name":"b"}}]',
      textproto: 'marks { value { name: "b" } }',
      xml: "<marks><value><name>b</name></value></marks>",
      piq: '.marks [ .value [ .name "b" ] ]',
    },
  },
  {
    name: "an entry with no value, where the value needs nothing",
    property: "labels",
    text: 'labels { key: "k" value {} }',
    in: {
      pb: "820103 0a016b",
      piqiJson: '"labels":[{"key":"k"}]',
      textproto: 'labels { key: "k" }',
      xml: "<labels><key>k</key></labels>",
      piq: '.labels [ .key "k" ]',
    },
  },
  {
    name: "less than maxMemory",
    options: { maxMemory: 20_000 },
    text: "notes {} ".repeat(100),
    in: {
      pb: "1a00".repeat(100),
      ...json(`"notes":[${"{},".repeat(99)}{}]`),
      textproto: "notes {} ".repeat(100),
      xml: "<notes/>".repeat(100),
      piq: ".notes [] ".repeat(100),
    },
  },
];
