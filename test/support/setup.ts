// Runs before each test file. A hook in a helper would not: the files share their imports.
import { afterAll } from "vitest";
import { removeTemporaryFolders } from "./temporary.js";

afterAll(removeTemporaryFolders);
