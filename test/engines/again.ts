import { beforeEach, describe } from "vitest";

/** Runs the tests of another file here, but for those whose names match `except`. */
export function again(name, load, except) {
  describe(name, async () => {
    if (except) beforeEach(({ task, skip }) => skip(except.test(task.name)));
    await load();
  });
}

/** The tests of strings in binary and JSON. Those left out take seconds, or read UTF-16, which needs `TextDecoder`. */
export function stringTests() {
  again("binary", () => import("../binary/errors.test.js"), /beyond the stack|long chain/);
  again("proto2 strings", () => import("../values/legacy-strings.test.js"), /^converting|^any bytes/);
  again("ProtoJSON", () => import("../../runtime/test/json/proto-json.test.js"), /byte-order mark|million/);
  again("Base64", () => import("../../runtime/test/text/base64.test.js"));
}
