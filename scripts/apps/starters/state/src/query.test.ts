import assert from "node:assert/strict";
import { test } from "node:test";
import { QueryClient } from "@tanstack/query-core";
import { fromJsonValue } from "piqits/runtime";
import { Order as DefaultOrder } from "./gen-defaults/shop/order_piqi.js";
import { Query as DefaultQuery } from "./gen-defaults/shop/search_piqi.js";
import { Query } from "./gen/shop/search_piqi.js";

/** Asks one cache for each request in turn. An answer is the index of the request that fetched it. */
async function answersTo(requests: readonly unknown[]): Promise<number[]> {
  const client = new QueryClient({ defaultOptions: { queries: { staleTime: Infinity } } });
  const answers = [];
  for (const [index, request] of requests.entries())
    answers.push(await client.fetchQuery({ queryKey: ["search", request], queryFn: () => index }));
  return answers;
}

for (const [kind, field] of Object.entries({ map: "filters", Struct: "extra" })) {
  const requests = ["ada", "zoë", "ada"].map((user) => ({ [field]: { user } }));

  test(`with the plain options, requests that differ in a ${kind} are kept apart, and equal ones are not`, async () => {
    assert.deepEqual(await answersTo(requests.map((data) => fromJsonValue(Query, data))), [0, 1, 0]);
  });

  test(`with the defaults, requests that differ in a ${kind} get one answer`, async () => {
    assert.deepEqual(await answersTo(requests.map((data) => fromJsonValue(DefaultQuery, data))), [0, 0, 0]);
  });
}

test("with the defaults, a request with a 64-bit integer cannot be a key", async () => {
  await assert.rejects(answersTo([DefaultOrder.make()]), /BigInt/);
});
