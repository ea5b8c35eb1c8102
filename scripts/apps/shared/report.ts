// The program that every app runs. It compiles whichever options for values `piqits init` chose.
import { fromJsonValue, json } from "piqits/runtime";
import { createClient, RpcError } from "piqits/runtime/twirp";
import { Order, Shop } from "./gen/shop/order_piqi.js";

/** Encodes and decodes an order, places it with the server, and says in JSON what came of each step. */
export async function report(baseUrl: string): Promise<string> {
  const fromJson = fromJsonValue(Order, {
    id: "9007199254740993",
    prices: { thé: { currency: "€", cents: "-450" } },
    status: "STATUS_PAID",
    details: { gift: true },
  });
  const order = Order.make({ ...fromJson, customer: "Zoë 山田 🍵", placedAt: new Date(1_700_000_000_250) });
  const bytes = Order.gen(order);

  const client = createClient(Shop, { baseUrl, timeoutMs: 20_000 });
  const receipt = await client.place(order);
  const refusal = await client.place({ customer: "nobody" }).catch((error: unknown) => error);

  return JSON.stringify({
    encoded: Array.from(bytes),
    decoded: JSON.parse(Order.gen(Order.parse(bytes), json)),
    receipt: { text: receipt.text, cents: String(receipt.total?.cents) },
    refusal: refusal instanceof RpcError ? refusal.code : String(refusal),
  });
}
