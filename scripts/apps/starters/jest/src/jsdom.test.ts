/** @jest-environment jsdom */
import "whatwg-fetch";
import { report } from "./report";

test("a round trip and a call in jsdom", async () => {
  expect(typeof TextDecoder).toBe("undefined");
  expect(await report(process.env.SHOP_URL!)).toBe(process.env.EXPECTED_REPORT);
}, 30_000);
