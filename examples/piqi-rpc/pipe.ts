// The same service as a local program: npx piqits call "npx tsx examples/piqi-rpc/pipe.ts" -h
import { pipeline } from "node:stream/promises";
import { createPipeHandler } from "piqits/runtime/piqi-rpc";
import { book } from "./book.js";
import { AddressBook } from "./gen/address-book_piqi.js";

await pipeline(process.stdin, createPipeHandler(AddressBook, book), process.stdout);
