import { report } from "./report.ts";

document.querySelector("output")!.textContent = await report(location.origin);
