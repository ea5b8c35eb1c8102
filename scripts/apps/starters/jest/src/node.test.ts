import { report } from "./report";

test("a round trip and a call in Node", async () => {
  expect(await report(process.env.SHOP_URL!)).toBe(process.env.EXPECTED_REPORT);
}, 30_000);
