// Drives the greeter example in headless Chromium: the one on PATH, or the one that $CHROMIUM names.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { startExample } from "./start-example.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
if (executablePath === undefined) {
  console.error("Chromium is not on PATH. Install it, or set CHROMIUM to its path.");
  process.exit(1);
}

const { url, stop } = await startExample("greeter");
let browser;
try {
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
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
