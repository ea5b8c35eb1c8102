// The server or the client of a load run. It does what its parent asks, and ends when the parent goes.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { PROTOCOLS } from "./protocols.js";

const protocol = PROTOCOLS.get(process.argv[2]);
assert(protocol, `unknown protocol: ${process.argv[2]}`);
let peer;

const commands = {
  // No bad input may reach the hook for crashes.
  listen: () => protocol.listen({ onError: (error) => fail(error) }),

  connect(port) {
    peer = protocol.connect(`http://127.0.0.1:${port}`);
    return true;
  },

  async call(first, count, atOnce) {
    const done = { good: 0, malformed: 0 };
    let next = first;
    async function work() {
      while (next < first + count) {
        const index = next++;
        const kind = index % 10 === 9 ? "malformed" : "good";
        await peer[kind](kind === "good" ? index : Math.floor(index / 10));
        done[kind]++;
      }
    }
    await Promise.all(Array.from({ length: atOnce }, work));
    return done;
  },

  /** The heap and the buffers that are still in use. Finalizers free more after each collection. */
  async memory() {
    for (let pass = 0; pass < 3; pass++) {
      await sleep(50);
      globalThis.gc();
    }
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  },
};

function fail(error) {
  console.error(error);
  process.exit(1);
}

process.on("disconnect", () => process.exit(0));
process.on("message", async ([command, ...args]) => process.send(await commands[command](...args)));
