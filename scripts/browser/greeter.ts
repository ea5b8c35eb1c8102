import assert from "node:assert/strict";
import type { Page, Response } from "playwright-core";
import { startExample } from "../start-example.js";

/** Drives the greeter example. */
export async function checkGreeter(page: Page): Promise<string> {
  const { url, stop } = await startExample("greeter");
  const click = (name: string): Promise<void> => page.getByRole("button", { name, exact: true }).click();
  const shown = (text: string): Promise<void> => page.getByText(text, { exact: true }).waitFor();
  async function greet(name: string, expected: string): Promise<Response> {
    await page.getByLabel("Your name").fill(name);
    const [response] = await Promise.all([page.waitForResponse("**/Greet"), click("Greet")]);
    await shown(expected);
    return response;
  }
  try {
    await page.goto(url);
    const response = await greet("Zoë", "Hello, Zoë! (greeting 1)");
    assert.equal(response.headers()["content-type"], "application/proto");
    assert.equal(response.request().postDataBuffer()?.toString("hex"), "0a045a6fc3ab");
    assert.equal((await greet(" ", "invalid_argument: please give a name")).status(), 400);
    await greet("<b>you</b>", "Hello, <b>you</b>! (greeting 2)");

    await click("In every language");
    await shown("Hej, <b>you</b>!");
    assert.equal(await page.getByRole("listitem").count(), 6);
    return "The greeter works";
  } finally {
    await stop();
  }
}
