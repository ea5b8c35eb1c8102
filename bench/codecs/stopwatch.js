// Runs inside a contender's process or page, which holds all workloads, so shared code sees many types.

/** `toInput` turns an array of bytes into what a program on this platform would have. */
export function createStopwatch(operations, toInput) {
  const inputs = {};
  let sink;
  return {
    /** Takes a workload as JSON or in Base64, and gives what the contender writes back for it, to be checked. */
    load({ name, bytes, json }) {
      const { parse, gen, parseJson, genJson } = operations[name];
      if (json !== undefined) {
        inputs[name] = { parseJson: json, genJson: parseJson(json) };
        return genJson(inputs[name].genJson);
      }
      const input = toInput(Uint8Array.from(atob(bytes), (char) => char.charCodeAt(0)));
      inputs[name] = { parse: input, gen: parse(input) };
      return btoa(Array.from(gen(inputs[name].gen), (byte) => String.fromCharCode(byte)).join(""));
    },
    /** Calls a second, over about `ms`. */
    rate({ name, operation, ms }) {
      const call = operations[name][operation];
      const input = inputs[name][operation];
      const start = performance.now();
      let calls = 0;
      let elapsed = 0;
      for (let batch = 1; elapsed < ms; elapsed = performance.now() - start) {
        for (let i = 0; i < batch; i++) {
          sink = call(input);
          // Text that was built from pieces is not finished until something reads it.
          if (typeof sink === "string") sink = sink.charCodeAt(sink.length >> 1);
        }
        calls += batch;
        if (elapsed < ms / 20) batch *= 2;
      }
      return (calls / elapsed) * 1000;
    },
  };
}
