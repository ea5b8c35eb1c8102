import { launchChromium } from "../../test/support/chromium.js";

/** Opens a page in Chromium, and gives the text of its `<output>` once it has any. An uncaught error is a failure. */
export async function readOutput(url: string): Promise<string> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const crash = new Promise<never>((_resolve, reject) => page.on("pageerror", reject));
    const output = page.goto(url).then(() => page.locator("output:not(:empty)").textContent());
    return (await Promise.race([crash, output])) ?? "";
  } finally {
    await browser.close();
  }
}
