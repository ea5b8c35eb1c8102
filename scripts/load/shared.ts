// What the protocols of the load run have in common.
import assert from "node:assert/strict";
import { serve } from "@hono/node-server";
import type { Note } from "../../test/gen/speed/rpc_piqi.js";

export const pick = <T>(items: readonly T[], index: number): T => items[index % items.length]!;

/** A text field that claims 2 GB, and a number that never ends. */
export const BAD_BINARY = [Buffer.from("0affffffff07", "hex"), Buffer.from("10ffff", "hex")];

export function listen(fetch: (request: Request) => Promise<Response>): Promise<number> {
  return new Promise((resolve) => serve({ fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) => resolve(port)));
}

export async function post(
  url: string,
  type: string,
  body: string | Uint8Array,
): Promise<{ status: number; text: string }> {
  const response = await fetch(url, { method: "POST", headers: { "content-type": type }, body });
  return { status: response.status, text: await response.text() };
}

export const notes = {
  echo: ({ plainText, number }: Note): Partial<Note> => ({ plainText: `re: ${plainText}`, number: number * 2n }),
};

export async function echo(client: { echo(note: Partial<Note>): Promise<Note> }, index: number): Promise<void> {
  const { plainText, number } = await client.echo({ plainText: `é${index}`, number: BigInt(index) });
  assert.deepEqual([plainText, number], [`re: é${index}`, BigInt(2 * index)]);
}
