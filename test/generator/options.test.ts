import { mkdirSync } from "node:fs";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { VERSION } from "../../packages/ir/src/version.js";
import { generate } from "../../index.js";
import { protocEncode } from "../support/protoc.js";
import { RESOLUTIONS, typecheck } from "../support/typecheck.js";
import { SUCCESS, project } from "./project.js";

const SCHEMAS = {
  "proto/common/money.proto": `syntax = "proto3";
    package common;
    message Money { sint64 minor_units = 1; }`,
  "proto/shop/order.proto": `syntax = "proto3";
    package shop;
    import "common/money.proto";
    import "google/protobuf/timestamp.proto";
    message Order {
      uint64 order_id = 1;
      common.Money total_price = 2;
      google.protobuf.Timestamp placed_at = 3;
      map<int64, fixed64> stock = 4;
      repeated int64 history = 5;
      oneof hand_over { sfixed64 locker_id = 6; }
      int64 token = 7 [jstype = JS_STRING];
    }`,
};

const TEXT = `order_id: 7 total_price { minor_units: -250 } placed_at { seconds: 60 }
  stock { key: -1 value: 2 } history: [3, -4] locker_id: 5 token: 6`;

/** Between them they have each value of each option. The long integers and the names are as a program spells them. */
const VARIANTS = {
  plain: { options: ["include_imports=true"], long: (n) => `${n}n` },
  script: {
    options: ["target=js+dts", "include_imports=true", "int64=string", "field_names=snake"],
    long: (n) => `"${n}"`,
    name: (camel) => camel.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
  },
  commonjs: {
    options: [
      "target=js+dts",
      "js_import_style=legacy_commonjs",
      "import_extension=none",
      "include_imports=true",
      "int64=number",
      "optimize=size",
    ],
    long: (n) => `${n}`,
  },
  styled: {
    options: ["import_extension=ts", "format=prettier", "runtime=acme/runtime", "include_imports=true"],
    long: (n) => `${n}n`,
  },
  split: { options: ["rewrite_imports=./common/**/*_piqi.js:plain"], long: (n) => `${n}n` },
};
const NAMES = Object.keys(VARIANTS);

function program(variant) {
  const { long, name = (camel) => camel } = VARIANTS[variant];
  return `import { json } from "piqits/runtime";
    import { Order } from "./protoc/${variant}/shop/order_piqi.js";
    const order = Order.make({
      ${name("orderId")}: ${long(7)},
      ${name("totalPrice")}: { ${name("minorUnits")}: ${long(-250)} },
      ${name("placedAt")}: { seconds: 60n },
      stock: new Map([[${long(-1)}, ${long(2)}]]),
      history: [${long(3)}, ${long(-4)}],
      ${name("handOver")}: { case: "${name("lockerId")}", value: ${long(5)} },
      token: "6",
    });
    const copy = Order.parse(Order.gen(order));
    export const result = {
      bytes: [...Order.gen(order)],
      json: JSON.parse(Order.gen(copy, json)) as unknown,
      read: Order.get_${name("orderId")}(copy) === ${long(7)} && copy.history[1] === ${long(-4)},
    };`;
}

const user = project({
  ...SCHEMAS,
  ...Object.fromEntries(NAMES.map((variant) => [`${variant}.ts`, program(variant)])),
  ".prettierrc": '{ "singleQuote": true, "semi": false }',
  ".editorconfig": "[*]\nindent_style = tab\n",
  "protoc/commonjs/package.json": '{ "type": "commonjs" }',
  "buf/commonjs/package.json": '{ "type": "commonjs" }',
  "node_modules/acme/package.json": '{ "type": "module", "exports": { "./runtime/*": "./*.ts" } }',
  "node_modules/acme/v2.ts": 'export * from "piqits/runtime/v2";',
  "node_modules/acme/wkt.ts": 'export * from "piqits/runtime/wkt";',
  "buf.gen.yaml": JSON.stringify({
    version: "v2",
    inputs: [{ directory: "proto", paths: ["proto/shop"] }],
    plugins: NAMES.map((name) => ({ local: "protoc-gen-piqits", out: `buf/${name}`, opt: VARIANTS[name].options })),
  }),
});
user.link("node_modules/plain", user.path("protoc/plain"));

describe("through protoc and buf", () => {
  beforeAll(() => {
    for (const [name, { options }] of Object.entries(VARIANTS)) {
      mkdirSync(user.path(`protoc/${name}`), { recursive: true });
      const flags = options.map((option) => `--piqits_opt=${option}`);
      expect(user.protoc("-Iproto", `--piqits_out=protoc/${name}`, ...flags, "shop/order.proto")).toMatchObject(
        SUCCESS,
      );
    }
    expect(user.buf("generate")).toMatchObject(SUCCESS);
  });

  const order = (variant, ending = "ts") => user.read(`protoc/${variant}/shop/order_piqi.${ending}`);

  test("both give the same files", () => {
    expect(user.tree("buf")).toEqual(user.tree("protoc"));
  });

  test("piqits gen gives those files too", () => {
    const flags = ["--import-extension", "ts", "--format=prettier", "--runtime", "acme/runtime", "--include-imports"];
    expect(user.piqits("gen", "-I", "proto", "-o", "cli", ...flags, "proto/shop/order.proto")).toMatchObject(SUCCESS);
    expect(user.tree("cli")).toEqual(user.tree("protoc/styled"));
  });

  test("target and include_imports choose the files, and the well-known types are never among them", () => {
    const files = (variant) => Object.keys(user.tree(`protoc/${variant}`));
    expect(files("split")).toEqual(["shop/order_piqi.ts"]);
    expect(files("plain")).toEqual(["common/money_piqi.ts", "shop/order_piqi.ts"]);
    expect(files("script")).toEqual([
      "common/money_piqi.d.ts",
      "common/money_piqi.js",
      "shop/order_piqi.d.ts",
      "shop/order_piqi.js",
    ]);
  });

  test("each file starts by saying that it is generated", () => {
    for (const text of [order("plain"), order("script", "js"), order("script", "d.ts"), order("commonjs", "js")]) {
      expect(text.split("\n", 1)).toEqual([`// Generated by piqits ${VERSION} from "shop/order.proto". Do not edit.`]);
    }
  });

  test("imports are spelled as the options say", () => {
    expect(order("plain")).toContain('from "../common/money_piqi.js"');
    expect(order("commonjs", "js")).toContain('require("../common/money_piqi")');
    expect(order("commonjs", "js")).toContain('const $ = require("piqits/runtime/v2");');
    expect(order("split")).toContain('from "plain/common/money_piqi.js"');
    expect(order("styled").match(/(?<= from ').*(?=')/g)).toEqual([
      "acme/runtime/v2",
      "../common/money_piqi.ts",
      "acme/runtime/wkt",
    ]);
  });

  test("optimize=size leaves out the specialised codec", () => {
    expect(order("script", "js")).toMatch(/^function Order\$read/m);
    expect(order("commonjs", "js")).not.toMatch(/^function /m);
  });

  test("format=prettier follows .prettierrc and .editorconfig", () => {
    expect(order("styled")).toContain("\n\treadonly orderId: bigint\n");
  });

  test("a program type-checks against each", () => {
    const paths = [...NAMES.map((name) => `${name}.ts`), "protoc"].map(user.path);
    const options = { ...RESOLUTIONS.nodenext, allowImportingTsExtensions: true, skipLibCheck: false };
    expect(typecheck(paths, options)).toBe("");
  });

  test("and writes protoc's bytes and ProtoJSON", () => {
    // Only TypeScript is bundled: Node itself loads the generated JavaScript and the runtime.
    buildSync({
      entryPoints: NAMES.map((name) => user.path(`${name}.ts`)),
      bundle: true,
      format: "esm",
      external: ["piqits", "./protoc/script/*", "./protoc/commonjs/*"],
      outdir: user.root,
    });
    user.write({
      "main.js": `const results = {};
        for (const name of ${JSON.stringify(NAMES)}) results[name] = (await import(\`./\${name}.js\`)).result;
        console.log(JSON.stringify(results));`,
    });
    const run = user.node("main.js");
    expect(run).toMatchObject(SUCCESS);
    const expected = {
      bytes: [...protocEncode("shop/order.proto", "shop.Order", TEXT, user.path("proto"))],
      json: {
        orderId: "7",
        totalPrice: { minorUnits: "-250" },
        placedAt: "1970-01-01T00:01:00Z",
        stock: { "-1": "2" },
        history: ["3", "-4"],
        lockerId: "5",
        token: "6",
      },
      read: true,
    };
    expect(JSON.parse(run.stdout)).toEqual(Object.fromEntries(NAMES.map((name) => [name, expected])));
  });

  test("int64=number throws where it would round", () => {
    const bytes = protocEncode("shop/order.proto", "shop.Order", "order_id: 9007199254740993", user.path("proto"));
    user.write({
      "round.cjs": `const { Order } = require("./protoc/commonjs/shop/order_piqi.js");
        for (const action of [() => Order.parse(Uint8Array.of(${bytes})), () => Order.gen(Order.make({ orderId: 2 ** 53 }))])
          try { action(); } catch (error) { console.log(error.name, error.path); }`,
    });
    expect(user.node("round.cjs").stdout).toBe("ParseError orderId\nGenError orderId\n");
  });
});

describe("a wrong option", () => {
  test("has protoc list the right ones", () => {
    expect(user.protoc("-Iproto", "--piqits_out=optimise=size:.", "shop/order.proto")).toMatchObject({
      status: 1,
      stderr:
        '--piqits_out: unknown option "optimise" (did you mean "optimize"?); the options are target, import_extension, ' +
        "js_import_style, rewrite_imports, include_imports, optimize, int64, field_names, maps, well_known, " +
        "enum_names, descriptors, format, runtime, elide_plugin_version, keep_empty_files, ts_nocheck\n",
    });
  });

  test("has buf list the right values", () => {
    const plugins = [{ local: "protoc-gen-piqits", out: "wrong", opt: "int64=long" }];
    const { status, stderr } = user.buf("generate", "proto", "--template", JSON.stringify({ version: "v2", plugins }));
    expect(status).not.toBe(0);
    expect(stderr).toContain('the option int64 takes bigint, string or number, not "long"');
  });

  test("is named as a flag by piqits gen", () => {
    expect(user.piqits("gen", "--field-names", "kebab", "proto/shop/order.proto")).toMatchObject({
      status: 1,
      stderr: 'piqits: the option --field-names takes camel or snake, not "kebab"\n',
    });
  });

  test.each([
    [{ target: ["ts", "wasm"] }, 'the option target takes ts, js or dts, joined by +, not "ts+wasm"'],
    [{ target: [] }, "the option target takes"],
    [{ includeImports: "yes" }, 'the option includeImports takes true or false, not "yes"'],
    [{ rewriteImports: [{ pattern: "./*" }] }, "the option rewriteImports takes PATTERN:TARGET"],
    [{ runtime: "" }, "the option runtime takes an import path"],
    [{ importExtention: "ts" }, 'unknown option "importExtention" (did you mean "importExtension"?)'],
  ])("is refused by the library: %j", async (options, message) => {
    await expect(generate([], options)).rejects.toThrow(message);
  });
});

describe("import paths", () => {
  const piqi = project({
    "a/b/user.piqi": ".import [ .module a/c/base ] .alias [ .name id .type base/key ]",
    "a/c/base.piqi": ".record [ .name key .field [ .name n .type int ] ]",
  });
  const rewrite = (...rules) => ({ rewriteImports: rules.map(([pattern, target]) => ({ pattern, target })) });

  test.each([
    [{ runtime: undefined, importExtension: undefined }, "piqits/runtime/v2", "../c/base_piqi.js"],
    [{ runtime: "@piqits/runtime/" }, "@piqits/runtime/v2", "../c/base_piqi.js"],
    [{ runtime: "./rt", importExtension: "none" }, "../../rt/v2", "../c/base_piqi"],
    [{ runtime: "../../rt", importExtension: "ts" }, "../../../../rt/v2.ts", "../c/base_piqi.ts"],
    [rewrite(["./a/*_piqi.js", "lib"]), "piqits/runtime/v2", "../c/base_piqi.js"],
    [rewrite(["./**/base*", "npm:lib/"], ["./a/c/*", "other"]), "piqits/runtime/v2", "npm:lib/a/c/base_piqi.js"],
    [rewrite(["./a/c/*", "../lib"]), "piqits/runtime/v2", "../../../lib/a/c/base_piqi.js"],
    [rewrite(["piqits/runtime/v2", "#v2"]), "#v2", "../c/base_piqi.js"],
  ])("%j", async (options, ...paths) => {
    const [{ content }] = await generate([piqi.path("a/b/user.piqi")], { includes: [piqi.root], ...options });
    expect(content.match(/(?<= from ").*(?=";)/g)).toEqual(paths);
  });
});
