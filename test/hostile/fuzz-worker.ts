// The thread of scripts/fuzz.js. It keeps the input that it is reading in `current`, for the report of a hang.
import { parentPort, workerData } from "node:worker_threads";
import { fuzz, judge } from "./engine.js";
import { TARGETS } from "./targets/index.js";

/** How much memory outside the heap may be in use. Buffers that are only waiting to be freed stay well below it. */
const MAX_BUFFERS = 512 << 20;

const { target, seed, seconds, large, replay, current, steps } = workerData;
const send = (message) => parentPort.postMessage(message);

if (target === undefined) send({ targets: Object.keys(TARGETS) });
else {
  const readers = TARGETS[target]();
  send({ readers: readers.map(({ name }) => name) });

  const onInput = (index, input) => {
    if (steps[0]++ % 16 === 0 && process.memoryUsage().arrayBuffers > MAX_BUFFERS) throw new Error("buffers grow");
    current.head.set([index, input.length]);
    current.bytes.set(input);
  };
  const onFinding = (finding) => send({ finding: { ...finding, input: new Uint8Array(finding.input) } });

  if (replay === undefined) {
    const end = performance.now() + seconds * 1000;
    send({ counts: await fuzz(readers, { seed, large, more: () => performance.now() < end, onInput, onFinding }) });
  } else {
    let accepted = 0;
    for (const [index, reader] of readers.entries()) {
      onInput(index, replay);
      const { finding, refused } = await judge(reader, replay);
      if (finding) onFinding({ reader: reader.name, input: replay, report: finding.report });
      else if (!refused) accepted++;
    }
    send({ counts: { runs: readers.length, accepted } });
  }
}
