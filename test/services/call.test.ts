import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { createHandler } from "piqits/runtime/piqi-rpc";
import { describe, expect, it, vi } from "vitest";
import { RpcCalculator } from "../gen/speed/rpc-calculator_piqi.js";
import { temporaryFolder } from "../support/temporary.js";
import { answering, calculator, hex, listen, mount, piqitsCall as call, root } from "./support.js";

const folder = temporaryFolder("piqits call ");

const start = async (methods = {}) =>
  `${await mount(createHandler(RpcCalculator, { ...calculator, ...methods }, { onError() {} }))}/calc`;
const ok = (stdout) => ({ code: 0, stdout, stderr: "" });
const failed = (pattern) => ({ code: 1, stdout: "", stderr: expect.stringMatching(pattern) });

describe("over HTTP", () => {
  it("prints the output in each format", async () => {
    const url = `${await start()}/count-up`;
    expect(await call([url, "--", "2"])).toEqual(ok(expect.stringMatching(/^\[ 1 2 \]\n+$/)));
    const { stdout } = await call(["-t", "json", url, "--", "2"]);
    expect(JSON.parse(stdout)).toEqual({ piqi_type: "rpc-calculator/count-up-output", value: [1, 2] });
    expect((await call([url, "-t", "xml", "--", "1"])).stdout).toMatch(/<value>\s*<item>1<\/item>\s*<\/value>/);
    expect(hex((await call(["-t", "pb", url, "--", "2"], "buffer")).stdout)).toBe("08020804");
  });

  it("writes to a file, and leaves it whole when the function gives its error", async () => {
    const [url, file] = [`${await start()}/divide`, join(folder, "out.piq")];
    expect(await call(["-o", file, url, "--", "12", "-d", "-3"])).toEqual(ok(""));
    const { code, stdout, stderr } = await call(["-o", file, "-t", "json", url, "--", "--dividend", "7"]);
    expect([code, stdout, JSON.parse(stderr).remainder]).toEqual([1, "", 1]);
    expect(readFileSync(file, "utf8").trim()).toBe("-4");
  });

  it("calls nothing if the arguments or the output file are wrong", async () => {
    const ping = vi.fn();
    const url = await start({ ping, area: ping });
    expect(await call([`${url}/pong`])).toEqual(failed(/no function "pong".*"ping"/));
    expect(await call([`${url}/ping`, "--", "1"])).toEqual(failed(/ping takes no arguments/));
    expect(await call([`${url}/area`, "--", "--side", "wide"])).toEqual(failed(/^argv:1:\d+: .*side/));
    expect(await call(["--strict", `${url}/area`, "--", "2", "--shiny"])).toEqual(failed(/shiny/));
    expect(await call(["-o", join(folder, "no/file"), `${url}/ping`])).toEqual(failed(/cannot write/));
    expect(ping).not.toHaveBeenCalled();
  });

  it("only warns of an unknown argument without --strict", async () => {
    const { code, stdout, stderr } = await call([`${await start()}/area`, "--", "3", "--shiny"]);
    expect([code, stdout.trim(), stderr]).toEqual([0, "9", expect.stringMatching(/^Warning: argv.*shiny/)]);
  });

  it("says in one line why a call failed", async () => {
    expect(await call([`${await start()}/area`, "--", "-1"])).toEqual(failed(/^piqits: .*500.*internal error\n$/));
    const proxy = await answering(502, { "content-type": "text/html" }, "<p>");
    expect(await call([`${proxy}/f`])).toEqual(failed(/^piqits: .*502.*\n$/));
    const damaged = await answering(200, { "content-type": "application/x-protobuf" }, "\x0a\x01\x0f");
    expect(await call([damaged, "-h"])).toEqual(failed(/^piqits: .*damaged.*\n$/));
    expect(await call(["--timeout", "0.05", await listen(() => {}), "-p"])).toEqual(failed(/no answer within 50 ms/));
  });

  it("describes the service", async () => {
    const url = await start();
    expect((await call([url, "-h"])).stdout).toContain(`
  ping

  divide -- <input>, which is a combination of:

    --dividend <int>       what is divided
    -d, --divisor <int>    what it is divided by (optional) (default = 2)

  area -- <square>, which is a combination of:

    --side <int>
    --color <color> (optional) (default = .green)

  count-up -- <int>
`);
    expect((await call([url, "-I", ".", "-p"])).stdout).toMatch(/^import rpc-shapes$[^]*^function divide$/m);
    expect((await call([url, "--piqi"])).stdout).toMatch(/^\.module rpc-calculator[^]*\.function/);
    expect((await call([url, "--piqi-all"])).stdout).toMatch(
      /^:piqi \[\s+\.module rpc-shapes[^]*:piqi \[\s+\.module rpc-calculator/,
    );
    expect(JSON.parse((await call([url, "--piqi", "-t", "json"])).stdout).module).toBe("rpc-calculator");
  });
});

describe("with a local program", () => {
  function program(name, contents) {
    const outfile = join(folder, name);
    buildSync({ stdin: { contents, resolveDir: root }, bundle: true, platform: "node", format: "esm", outfile });
    return `"${process.execPath}" "${outfile}"`;
  }

  const server = `
    import { pipeline } from "node:stream/promises";
    import { createPipeHandler } from "piqits/runtime/piqi-rpc";
    import { RpcCalculator } from "./test/gen/speed/rpc-calculator_piqi.ts";
    const checkName = () => ({ case: "error", value: process.argv.slice(2).join("|") });
    await pipeline(process.stdin, createPipeHandler(RpcCalculator, { checkName, ping() {} }), process.stdout);`;

  it("starts it without a shell", async () => {
    const command = `${program("server.mjs", server)} $HOME; 'a b' *`;
    const { code, stderr } = await call([`${command}/check-name`, "--", "x"]);
    expect([code, stderr.trim()]).toEqual([1, '"$HOME;|a b|*"']);
  });

  it("shuts down one that does not end with its input", async () => {
    expect(await call([`${program("stays.mjs", `${server} setTimeout(() => {}, 600_000);`)}/ping`])).toEqual(ok(""));
  });

  it("says why one gave no answer", async () => {
    expect(await call([`${join(folder, "absent").replaceAll(" ", "-")}/f`])).toEqual(
      failed(/cannot start .*no such program/),
    );
    writeFileSync(join(folder, "text"), "");
    expect(await call([`${join(folder, "text")}/f`])).toEqual(failed(/cannot start .*permission denied/));
    expect(await call([`${program("exits.mjs", "process.exit(3)")}/f`])).toEqual(failed(/exited with code 3\n$/));
    const chatty = program("chatty.mjs", 'console.log("Listening."); process.stdin.resume();');
    expect(await call([`${chatty}/f`])).toEqual(failed(/^piqits: .*not Piqi-RPC.*\n$/));
  });
});
