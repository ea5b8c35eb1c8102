import { fileURLToPath } from "node:url";
import { loadSchemas } from "../../cli/src/schemas.js";

export const FIXTURES = fileURLToPath(new URL("fixtures/", import.meta.url));

export const load = (name) => loadSchemas([FIXTURES + name], { includes: [FIXTURES] });
