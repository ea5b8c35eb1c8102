// The server of the apps that serve.
import { createHandler, createRouter, type Implementation } from "piqits/runtime/connect";
import { Shop } from "./gen/shop/order_piqi.js";

let canceled = 0;

const shop: Implementation<typeof Shop> = {
  // Long enough for gzip.
  place: ({ customer }) => ({ text: `${canceled} ${customer.repeat(500)}` }),
  async *track({ customer }, { signal }) {
    signal.addEventListener("abort", () => canceled++);
    for (;;) {
      yield { text: customer };
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  },
};

export const router = createRouter([
  createHandler(Shop, shop, { prefix: "/api" }),
  createHandler(Shop, shop, { prefix: "/gzip", compressMinBytes: 1024 }),
]);
