import type { Codec } from "piqits/runtime";
import type * as people from "../fixtures/derive/domain/people.js";
import type * as shop from "../fixtures/derive/shop.types.js";
import { Person } from "../gen/size/aliases.types_piqi.js";
import { Delivery, Order, Status } from "../gen/speed/shop.types_piqi.js";

export const codecs: [Codec<shop.Order>, Codec<shop.Delivery>, Codec<shop.Status>, Codec<people.Person>] = [
  Order,
  Delivery,
  Status,
  Person,
];

export const order: shop.Order = Order.make({ id: 1n, delivery: Delivery.make("locker", { number: 1 }) });
export const tries: number = Order.get_tries(order);

// @ts-expect-error a required property is missing
Order.make({ id: 1n });
// @ts-expect-error a property is misspelt
Order.make({ ...order, nite: "" });
// @ts-expect-error the union has no such literal
Order.set_status(order, "lost");
// @ts-expect-error a locker needs its number
Delivery.make("locker");
// @ts-expect-error the property is another member's
Delivery.gen({ how: "pick-up", number: 1 });
