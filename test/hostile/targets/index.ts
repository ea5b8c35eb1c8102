import { binary } from "./binary.js";
import { connect } from "./connect.js";
import { descriptors } from "./descriptors.js";
import { getoptReaders } from "./getopt.js";
import { convertReaders, pib, piqi } from "./piqi.js";
import { proto } from "./proto.js";
import { rpc } from "./rpc.js";
import { text } from "./text.js";

/** Each gives the readers of one target. */
export const TARGETS = {
  binary,
  pib,
  ...text,
  convert: convertReaders,
  piqi,
  getopt: getoptReaders,
  proto,
  rpc,
  connect,
  descriptors,
};
