import { report } from "./report";

const output = document.body.appendChild(document.createElement("output"));
void report(location.origin).then((text) => (output.textContent = text));
