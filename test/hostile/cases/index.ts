import { binary } from "./binary.js";
import { descriptors } from "./descriptors.js";
import { json } from "./json.js";
import { piqCases } from "./piq.js";
import { piqi } from "./piqi.js";
import { proto } from "./proto.js";
import { rpc } from "./rpc.js";
import { textprotoCases } from "./textproto.js";
import { xmlCases } from "./xml.js";

export const CASES = [
  ...binary,
  ...json,
  ...xmlCases,
  ...textprotoCases,
  ...piqCases,
  ...piqi,
  ...proto,
  ...rpc,
  ...descriptors,
];
