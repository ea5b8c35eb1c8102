/// <reference lib="dom" />
import { createClient, RpcError } from "piqits/runtime/connect";
import { Greeter } from "./gen/greeter_piqi.js";

const client = createClient(Greeter, { baseUrl: location.origin, timeoutMs: 10_000 });
const input = document.querySelector("input")!;
const output = document.querySelector("output")!;
const list = document.querySelector("ol")!;
let current = new AbortController();

async function greet(name: string, signal: AbortSignal): Promise<void> {
  const { text, count } = await client.greet({ name }, { signal });
  output.textContent = `${text} (greeting ${count})`;
}

async function greetSlowly(name: string, signal: AbortSignal): Promise<void> {
  for await (const { text } of client.greetSlowly({ name }, { signal })) {
    list.append(Object.assign(document.createElement("li"), { textContent: text }));
  }
}

document.querySelector("form")!.addEventListener("submit", async (event) => {
  event.preventDefault();
  current.abort();
  const { signal } = (current = new AbortController());
  output.textContent = "";
  list.replaceChildren();
  try {
    await (event.submitter?.matches("[name=slowly]") ? greetSlowly : greet)(input.value, signal);
  } catch (error) {
    if (!(error instanceof RpcError)) throw error;
    // A call that a newer one has replaced has nothing more to say.
    if (signal === current.signal) output.textContent = `${error.code}: ${error.message}`;
  }
});

document.querySelector("[name=stop]")!.addEventListener("click", () => current.abort());
