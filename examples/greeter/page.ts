/// <reference lib="dom" />
import { createClient, RpcError } from "piqits/runtime/twirp";
import { Greeter } from "./gen/greeter_piqi.js";

const client = createClient(Greeter, { baseUrl: location.origin, timeoutMs: 5000 });
const input = document.querySelector("input")!;
const output = document.querySelector("output")!;

document.querySelector("form")!.addEventListener("submit", async (event) => {
  event.preventDefault();
  try {
    const { text, count } = await client.greet({ name: input.value });
    output.textContent = `${text} (greeting ${count})`;
  } catch (error) {
    if (!(error instanceof RpcError)) throw error;
    output.textContent = `${error.code}: ${error.message}`;
  }
});
