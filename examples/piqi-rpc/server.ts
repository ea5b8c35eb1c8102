import { serve } from "@hono/node-server";
import { createHandler } from "piqits/runtime/piqi-rpc";
import { book } from "./book.js";
import { AddressBook } from "./gen/address-book_piqi.js";

const handler = createHandler(AddressBook, book, { prefix: "/book" });

serve({ fetch: handler, hostname: "127.0.0.1", port: Number(process.env.PORT ?? 8080) }, ({ port }) => {
  const url = `http://127.0.0.1:${port}/book`;
  console.log(`Listening on ${url}. Try:

npx piqits call ${url} -h
npx piqits call ${url}/add-contact -- --name Ada --phone [ --number "555 0100" --work ]
npx piqits call -t json ${url}/find-contact -- Ada`);
});
