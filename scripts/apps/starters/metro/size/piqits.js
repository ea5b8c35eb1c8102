import { Order } from "../gen/shop/order_piqi";

globalThis.roundTrip = (bytes) => Order.gen(Order.parse(bytes));
