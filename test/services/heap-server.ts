// A Twirp server on loopback, for a process with a small heap. It prints its port.
import { getRequestListener } from "@hono/node-server";
import { createServer } from "node:http";
import { createHandler } from "piqits/runtime/twirp";
import { Inbox } from "#gen/heap_piqi.js";

const handler = createHandler(Inbox, {
  put: ({ strict, wide, small, blobs, counts }) => ({
    items: strict.length + wide.length + small.length + blobs.length + counts.length,
  }),
});
const server = createServer(getRequestListener(handler, { overrideGlobalObjects: false }));
server.listen(0, "127.0.0.1", () => console.log(server.address().port));
