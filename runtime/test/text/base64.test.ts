import { afterEach, describe, expect, test, vi } from "vitest";
import { fromBase64, toBase64 } from "../../src/formats/text/base64.js";

const NodeBuffer = Buffer;
const samples = [0, 1, 2, 3, 4, 5, 94, 95, 96, 97, 98, 1000].map((length) =>
  Uint8Array.from({ length: length + 3 }, (_, i) => (i * 251 + 7) & 255).subarray(3),
);

/** Buffer is away only during the call, since the test runner needs it. */
function withoutBuffer(run) {
  vi.stubGlobal("Buffer", undefined);
  try {
    return run();
  } finally {
    vi.unstubAllGlobals();
  }
}

afterEach(() => vi.unstubAllGlobals());

describe.each([
  ["with Buffer", (run) => run()],
  ["without Buffer", withoutBuffer],
])("Base64 %s", (_, call) => {
  test("is written as Node writes it", () => {
    for (const bytes of samples) expect(call(() => toBase64(bytes))).toBe(NodeBuffer.from(bytes).toString("base64"));
  });

  test("is read in both alphabets, with and without padding", () => {
    for (const bytes of samples) {
      for (const alphabet of ["base64", "base64url"] as const) {
        const text = NodeBuffer.from(bytes).toString(alphabet);
        expect(call(() => fromBase64(text))).toStrictEqual(bytes);
      }
    }
  });

  test.each(["A", "AA=", "A===", "====", "AA=A", "AA A", "AA\nA", "AA*A", "AAŁA", "AAéA", "AA==AAAA", "AAA\0", "A "])(
    "refuses %j, alone and in a long text",
    (bad) => {
      expect(call(() => fromBase64(bad))).toBeUndefined();
      expect(call(() => fromBase64("QUJD".repeat(100) + bad))).toBeUndefined();
    },
  );
});
