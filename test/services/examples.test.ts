import { describe, expect, it, onTestFinished } from "vitest";
import { startExample } from "../../scripts/start-example.js";
import { piqitsCall, post, unhex } from "./support.js";

async function start(name) {
  const { url, stop } = await startExample(name);
  onTestFinished(stop);
  expect(new URL(url).hostname).toBe("127.0.0.1");
  return url;
}

describe("the examples", () => {
  it("converts temperatures, in JSON", async () => {
    const url = `${await start("temperature")}/twirp/temperature.Converter/Convert`;
    async function convert(degrees, scale, to) {
      return (await post(url, "application/json", JSON.stringify({ temperature: { degrees, scale }, to }))).json();
    }
    expect(await convert(100, "CELSIUS", "FAHRENHEIT")).toEqual({ temperature: { degrees: 212, scale: "FAHRENHEIT" } });
    expect(await convert(-40, "FAHRENHEIT", "CELSIUS")).toEqual({ temperature: { degrees: -40, scale: "CELSIUS" } });
    expect(await convert(-274, "CELSIUS", "FAHRENHEIT")).toEqual({ error: "that is below absolute zero" });
    expect(await convert(1, "CELSIUS")).toEqual({ error: "both scales must be CELSIUS or FAHRENHEIT" });
  });

  it("serves the greeter's page, and greets in binary", async () => {
    const url = await start("greeter");
    expect(await (await fetch(url)).text()).toContain('src="/page.js"');
    expect(await (await fetch(`${url}/page.js`)).text()).toContain("greeter.Greeter");
    const response = await post(`${url}/twirp/greeter.Greeter/Greet`, "application/protobuf", unhex("0a 03 416461"));
    expect(await response.text()).toBe("\x0a\x0bHello, Ada!\x10\x01");
  });

  it("keeps an address book for `piqits call`, over HTTP and as a local program", async () => {
    const url = await start("piqi-rpc");
    const add = [`${url}/add-contact`, "--", "-n", "Ada", "--phone", "[", "--number", "555 0100", "--work", "]"];
    expect(await piqitsCall(add)).toEqual({ code: 0, stdout: "", stderr: "" });
    const found = await piqitsCall(["-t", "json", `${url}/find-contact`, "--", "Ada"]);
    expect(JSON.parse(found.stdout)).toMatchObject({ name: "Ada", phone: [{ number: "555 0100", place: "work" }] });

    const local = await piqitsCall([
      "-t",
      "json",
      "node --import tsx examples/piqi-rpc/pipe.ts/find-contact",
      "--",
      "Ada",
    ]);
    expect([local.code, local.stdout, JSON.parse(local.stderr).no_such_name]).toEqual([1, "", "Ada"]);
  });
});
