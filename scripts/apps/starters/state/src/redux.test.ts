import assert from "node:assert/strict";
import { test, type TestContext } from "node:test";
import { configureStore, createSlice, isPlain, type PayloadAction } from "@reduxjs/toolkit";
import { toJsonValue } from "piqits/runtime";
import * as defaults from "./gen-defaults/shop/order_piqi.js";
import { Order } from "./gen/shop/order_piqi.js";

const bytes = Order.gen(
  Order.make({ id: "9007199254740993", prices: { tea: { cents: "450" } }, status: "PAID", details: { gift: true } }),
);
const dated = Order.make({ placedAt: new Date(0) });
/** Field 15, a number, which the schema lacks. */
const fromNewerSchema = Order.parse(Uint8Array.of(0x78, 1));

const { actions, reducer } = createSlice({
  name: "shop",
  initialState: { order: Order.make() },
  reducers: {
    received: (_state, { payload }: PayloadAction<Order>) => ({ order: payload }),
    priced({ order }, { payload }: PayloadAction<string>) {
      order.prices[payload] = { currency: "€", cents: "1" };
    },
  },
});

/** Gives a function that returns what has been printed as an error since. */
function watchErrors(t: TestContext): () => string {
  const { mock } = t.mock.method(console, "error", () => {});
  return () => mock.calls.map((call) => call.arguments.join(" ")).join("\n");
}

test("with the plain options the checks are silent, and reducers change a map", (t) => {
  const errors = watchErrors(t);
  const store = configureStore({ reducer });
  store.dispatch(actions.priced("cup"));
  assert.deepEqual(Object.keys(store.getState().order.prices), ["cup"]);
  assert.deepEqual(Object.keys(Order.make().prices), []);

  store.dispatch(actions.received(Order.parse(bytes)));
  store.dispatch(actions.priced("pot"));
  assert.deepEqual(toJsonValue(Order, store.getState().order), {
    id: "9007199254740993",
    prices: { tea: { cents: "450" }, pot: { currency: "€", cents: "1" } },
    status: "STATUS_PAID",
    details: { gift: true },
  });
  assert.equal(errors(), "");
});

test("a Date and unknown fields are still not serializable", (t) => {
  const errors = watchErrors(t);
  const store = configureStore({ reducer });
  store.dispatch(actions.received(dated));
  assert.match(errors(), /non-serializable value[^]*order\.placedAt/);
  store.dispatch(actions.received(fromNewerSchema));
  assert.match(errors(), /non-serializable value[^]*order\.\$unknown/);
});

test("the recipe lets both through", (t) => {
  const errors = watchErrors(t);
  const isSerializable = (value: unknown) => isPlain(value) || value instanceof Date || value instanceof Uint8Array;
  const store = configureStore({
    reducer,
    middleware: (getDefault) => getDefault({ serializableCheck: { isSerializable } }),
  });
  for (const order of [dated, fromNewerSchema]) {
    store.dispatch(actions.received(order));
    store.dispatch(actions.priced("pot"));
  }
  assert.equal(errors(), "");
});

test("with the defaults Redux warns, and a reducer that changes a map throws", (t) => {
  const errors = watchErrors(t);
  const slice = createSlice({
    name: "shop",
    initialState: { order: defaults.Order.parse(bytes) },
    reducers: { cleared: ({ order }) => order.prices.clear(), ignored: () => {} },
  });
  const store = configureStore({ reducer: slice.reducer });
  store.dispatch(slice.actions.ignored());
  assert.match(errors(), /non-serializable value/);
  assert.throws(() => store.dispatch(slice.actions.cleared()), /MapSet/);
});
