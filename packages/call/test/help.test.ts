import { expect, test } from "vitest";
import { PiqiLoader } from "../../piqi/src/index.js";
import { functionHelp } from "../src/index.js";

test("a flag is described as piqi describes it", () => {
  const module = new PiqiLoader().loadText(".function [ .name f .input [ .field [ .name all .optional ] ] ]", "m.piqi");
  expect(functionHelp(module)).toContain("\n    --all <bool> (optional) (default = false)\n");
});
