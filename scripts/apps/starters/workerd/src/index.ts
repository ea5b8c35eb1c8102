import { report } from "./report";
import { router } from "./shop";

export default {
  async fetch(request): Promise<Response> {
    if (new URL(request.url).pathname !== "/") return router(request);
    // workerd.capnp sends every request of the worker to the shop, whatever its address.
    return new Response(await report("http://127.0.0.1"));
  },
} satisfies ExportedHandler;
