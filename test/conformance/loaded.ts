// The testee on modules from the descriptor set that its argument names.
import { readFileSync } from "node:fs";
import { loadDescriptorSet } from "../../packages/load/src/set.js";
import { serve } from "./testee.js";

serve(loadDescriptorSet(readFileSync(process.argv[2])));
