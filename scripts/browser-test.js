// Drives the greeter example in headless Chromium.
import assert from "node:assert/strict";
import { launchChromium } from "../test/support/chromium.js";
import { startExample } from "./start-example.js";

const { url, stop } = await startExample("greeter");
let browser;
try {
  browser = await launchChromium();
  const page = await browser.newPage();
  const crashes = [];
  page.on("pageerror", (error) => crashes.push(error));
  await page.goto(url);

  async function greet(name, expected) {
    await page.getByLabel("Your name").fill(name);
    const [response] = await Promise.all([page.waitForResponse("**/Greet"), page.getByRole("button").click()]);
    await page.getByText(expected, { exact: true }).waitFor();
    return response;
  }

  const response = await greet("Zoë", "Hello, Zoë! (greeting 1)");
  assert.equal(response.headers()["content-type"], "application/protobuf");
  assert.equal(response.request().postDataBuffer().toString("hex"), "0a045a6fc3ab");
  await greet("<b>you</b>", "Hello, <b>you</b>! (greeting 2)");
  assert.equal((await greet(" ", "invalid_argument: please give a name")).status(), 400);
  assert.deepEqual(crashes, []);
  console.log(`The greeter works in Chromium ${browser.version()}.`);
} finally {
  await browser?.close();
  await stop();
}
