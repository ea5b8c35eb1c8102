import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { temporaryFolder } from "../../../test/support/temporary.js";
import { commandOf, splitFunction } from "../src/target.js";

it.each([
  ["http://localhost:1/a/b/get-x", "http://localhost:1/a/b", "get-x"],
  ["HTTPS://localhost/f/", "HTTPS://localhost", "f"],
  ["http://localhost/a/f?key=x/y", "http://localhost/a?key=x/y", "f"],
  ["node ./bin/server.js --fast/f", "node ./bin/server.js --fast", "f"],
])("finds the function in %s", (address, server, name) => {
  expect(splitFunction(address)).toEqual({ server, name });
});

it.each(["http://localhost", "http://localhost/", "server", "/f", "./server.js", ""])("finds none in %j", (address) => {
  expect(() => splitFunction(address)).toThrow("no function is named");
});

it("parts a command at white space, and gives no meaning to anything but quotes", () => {
  expect(commandOf(` run  "a b"c '' 'say "x"' $HOME;* C:\\x `)).toEqual([
    "run",
    "a bc",
    "",
    'say "x"',
    "$HOME;*",
    "C:\\x",
  ]);
  expect(() => commandOf('run "a')).toThrow("a quote is left open");
  expect(() => commandOf(" ")).toThrow("expected an HTTP URL or a program");
});

it("takes the path of a file as it stands", () => {
  const folder = temporaryFolder("Zoë's programs ");
  writeFileSync(join(folder, "server"), "");
  expect(commandOf(join(folder, "server"))).toEqual([join(folder, "server")]);
});
