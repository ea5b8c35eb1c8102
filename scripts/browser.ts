// The checks in headless Chromium. They need `npm run build:js` and `npm run fixtures` first.
import { launchChromium } from "../test/support/chromium.js";
import { checkGreeter } from "./browser/greeter.js";
import { checkLoading } from "./browser/loading.js";
import { checkStreams } from "./browser/streams.js";

const browser = await launchChromium();
try {
  for (const check of [checkGreeter, checkStreams, checkLoading]) {
    const page = await browser.newPage({ ignoreHTTPSErrors: true });
    const crashed = new Promise<never>((_, reject) => page.on("pageerror", reject));
    console.log(`${await Promise.race([check(page), crashed])} in Chromium ${browser.version()}.`);
  }
} finally {
  await browser.close();
}
