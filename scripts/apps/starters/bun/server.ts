import { router } from "./shop";

const server = Bun.serve({ fetch: router, hostname: "127.0.0.1", port: 0 });
console.log(`Listening on ${server.url}`);
