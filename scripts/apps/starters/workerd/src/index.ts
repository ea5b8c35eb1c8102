import { report } from "./report";

export default {
  // workerd.capnp sends every request of the worker to the shop, whatever its address.
  fetch: async (): Promise<Response> => new Response(await report("http://127.0.0.1")),
} satisfies ExportedHandler;
