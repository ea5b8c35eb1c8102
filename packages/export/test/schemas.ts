import { fileURLToPath } from "node:url";
import { loadSchemas } from "../../schemas/src/load.js";

export const FIXTURES = fileURLToPath(new URL("fixtures/", import.meta.url));

export const load = (name) => loadSchemas([FIXTURES + name], { includes: [FIXTURES] });
