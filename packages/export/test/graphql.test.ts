import { buildSchema, parse, validate, validateSchema } from "graphql";
import { describe, expect, test } from "vitest";
import { toGraphql } from "../src/graphql/index.js";
import { load } from "./schemas.js";

const plot = await load("garden/plot.proto");
const shed = await load("garden/shed.piqi");
const names = await load("awkward/names.proto");

/** The export, read back and judged by the graphql package. */
function exported(modules, options) {
  const schema = buildSchema(toGraphql(modules, options));
  expect(validateSchema(schema)).toEqual([]);
  const signature = ({ name, args = [], type }) => `${name}${args.length > 0 ? `(${args[0].type})` : ""}: ${type}`;
  return { schema, fields: (name) => Object.values(schema.getType(name).getFields()).map(signature) };
}

describe("from .proto", () => {
  const { schema, fields } = exported(plot, { prefix: false });

  test("a result is null only where a field has presence", () => {
    expect(fields("Plot")).toEqual([
      "plotName: String!",
      "area: UInt32",
      "water: Plot_Water",
      "rows: [Plot_RowsEntry!]!",
      "soil: [Soil!]!",
      "numbers: Numbers",
      "notes: Notes",
      "Hidden: Boolean!",
    ]);
    expect(fields("Plot_RowsEntry")).toEqual(["key: Int!", "value: Plot_Plant!"]);
  });

  test("an input may leave out any field", () => {
    expect(fields("Plot_PlantInput")).toEqual(["seed: Bytes", "runners: [Plot_PlantInput!]"]);
    expect(fields("Plot_RowsEntryInput")).toEqual(["key: Int!", "value: Plot_PlantInput!"]);
  });

  test("integers that Int cannot hold have scalars of their own", () => {
    expect(fields("NumbersInput").join(" ")).toBe(
      "a: Int b: Int c: Int d: UInt32 e: Int64 f: Int64 g: UInt64 h: UInt64 i: Float j: Float",
    );
  });

  test("well-known types are scalars", () => {
    expect(fields("Notes").join(" ")).toBe(
      "sown: Timestamp rest: Duration mask: FieldMask extra: JSON values: [JSON]! any: JSON count: UInt64 tags: [String!]!",
    );
    expect(schema.getType("NullValue")).toBeUndefined();
  });

  test("methods are queries, mutations or subscriptions", () => {
    expect(fields("Query")).toEqual(["gardenerGetPlot(Plot_PlantInput!): Plot"]);
    expect(fields("Mutation")).toEqual(["gardenerDig(PlotInput!): Empty", "gardenerSow([Plot_PlantInput!]!): Plot"]);
    expect(fields("Subscription")).toEqual(["gardenerWatch: Plot", "gardenerTrade([Plot_PlantInput!]!): Plot_Plant"]);
  });

  test("a query can select all members of a oneof, and give only one", () => {
    const errors = (query) => validate(schema, parse(query)).length;
    const members = "... on Plot_Water_WellDepth { wellDepth } ... on Plot_Water_Rain { rain { _ } }";
    expect(errors(`{ gardenerGetPlot(input: {}) { water { ${members} } } }`)).toBe(0);
    expect(errors("mutation { gardenerDig(input: { water: { rain: {} } }) { _ } }")).toBe(0);
    expect(errors('mutation { gardenerDig(input: { water: { rain: {}, wellDepth: "1" } }) { _ } }')).toBe(1);
  });

  test("comments and deprecation carry over", () => {
    const { plotName, water, numbers } = schema.getType("Plot").getFields();
    const { gardenerGetPlot } = schema.getQueryType().getFields();
    const clay = schema.getType("Soil").getValue("SOIL_CLAY");
    const all = [schema.getType("PlotInput"), plotName, water, clay, schema.getQueryType(), gardenerGetPlot];
    expect(all.map(({ description }) => description)).toEqual([
      'A bed of <plants> & """weeds""" ]]> -->',
      "What the gardeners call it.",
      "Where its water comes from.",
      "Heavy and wet.",
      "Gardener: Looks after the plots.",
      "Finds one.",
    ]);
    expect([numbers, plotName].map(({ deprecationReason }) => Boolean(deprecationReason))).toEqual([true, false]);
  });
});

test("from .piqi, variants are unions, aliases vanish and lists are lists", () => {
  const { schema, fields } = exported(shed);
  expect(fields("Shed").join(" ")).toBe(
    "doorNumber: Int! locked: Boolean! tools: [Tool!]! light: Light spare: [Tool!]! note: JSON",
  );
  expect(schema.getType("Tool").getTypes().map(String)).toEqual(["Tool_HandFork", "Tool_Hose", "Tool_Light"]);
  expect(fields("ToolInput")).toEqual(["handFork: Boolean", "hose: Float", "light: Light"]);
  expect(schema.getType("Light").getValues()[0].name).toBe("day_light");
  expect(fields("Mutation")).toEqual(["shedLend(ToolInput!): [Tool!]", "shedSweep: Boolean"]);
  expect(fields("Query")).toEqual(["_: Boolean"]);
});

describe("names", () => {
  test("begin with the package or its alias", () => {
    expect(exported(plot).fields("GardenV1Plot_Plant")).toHaveLength(2);
    const packageAliases = new Map([["garden.v1", "My"]]);
    expect(exported(plot, { packageAliases }).fields("Mutation")[0]).toBe(
      "gardenerDig(MyPlotInput!): GoogleProtobufEmpty",
    );
  });

  test("a wrong alias is an error", () => {
    const withAlias = (name, alias) => () => toGraphql(plot, { packageAliases: new Map([[name, alias]]) });
    expect(withAlias("garden.v2", "My")).toThrow('the schema has no package "garden.v2" (did you mean "garden.v1"?)');
    expect(withAlias("garden.v1", "a b")).toThrow('the alias "a b" cannot begin a GraphQL name');
  });

  test("that collide or are forbidden all get another", () => {
    const { schema, fields } = exported(names, { prefix: false });
    expect(fields("AwkwardNamesQuery").slice(0, 8)).toEqual([
      "fooBar: String",
      "fooBar_2: String",
      "Typename: String",
      "_1st: String",
      "box: Int64",
      "big: Int64_2",
      "theirs: OtherThing",
      "ours: Thing",
    ]);
    expect(
      schema
        .getType("Answer")
        .getValues()
        .map(({ name }) => name),
    ).toEqual(["true_", "null_", "_proto__"]);
    expect(fields("Mutation")).toHaveLength(2);
    expect(fields("ThingInput_2")).toEqual(["again: ThingInput_2"]);
  });
});

const emptyModule = () => ({ name: "m", source: "m.ts", imports: [], types: [], extensions: [], services: [] });

test("a list that holds itself is an object", () => {
  const module = emptyModule();
  const boxes = { kind: "list", module, path: ["Boxes"], typeName: "Boxes", fields: [] };
  boxes.fields.push({ name: "elem", number: 1, mode: "repeated", type: boxes });
  module.types.push(boxes);
  expect(exported([module]).fields("Boxes")).toEqual(["items: [Boxes!]!"]);
});

test("a chain of 5,000 types needs no deep stack", () => {
  const module = emptyModule();
  let type = "bool";
  for (let index = 0; index < 5000; index++) {
    const fields = [{ name: "next", number: 1, mode: "required", type }];
    module.types.unshift((type = { kind: "record", module, path: [`T${index}`], typeName: `T${index}`, fields }));
  }
  module.services.push({ module, path: ["S"], methods: [{ name: "Put", kind: "unary", input: type }] });
  expect(toGraphql([module])).toContain("input T1Input {\n  next: T0Input!\n}");
});
