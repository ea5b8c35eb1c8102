// One contender's server, in a process of its own. Both run the same implementation, and use gzip from 1 kB on.
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { implementation } from "./implementation.js";

const LISTENERS: Record<string, () => Promise<RequestListener>> = {
  async piqits() {
    const { getRequestListener } = await import("@hono/node-server");
    const { createHandler, createRouter } = await import("piqits/runtime/connect");
    const { Directory } = await import("../gen/services/directory_piqi.js");
    return getRequestListener(createRouter([createHandler(Directory, implementation, { compressMinBytes: 1024 })]));
  },
  async "Connect-ES"() {
    const { connectNodeAdapter } = await import("@connectrpc/connect-node");
    const { Directory } = await import("../gen/services/directory_pb.js");
    return connectNodeAdapter({ routes: (router) => router.service(Directory, implementation) });
  },
};

const server = createServer(await LISTENERS[process.argv[2]!]!());
server.listen(0, "127.0.0.1", () => process.send!((server.address() as AddressInfo).port));
process.on("disconnect", () => process.exit(0));
