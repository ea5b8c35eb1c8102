// A user's program, as frozen as the code that it uses. That code's `set_` takes inits.
import { piq, pb, piqiJson, protoJson, textproto, xml } from "piqits/runtime";
import type { Codec, Format } from "piqits/runtime";
import * as smallMenu from "./size/menu_piqi.js";
import * as smallVisit from "./size/visit_piqi.js";
import * as menu from "./speed/menu_piqi.js";
import * as visit from "./speed/visit_piqi.js";

const speed = { ...menu, ...visit };
type Modules = typeof speed;

export const MODES: Record<string, Modules> = { speed, size: { ...smallMenu, ...smallVisit } };

export const FORMATS = { pb, protoJson, piqiJson, textproto, xml, piq };

const sample = <T>(codec: Codec<T>, value: NoInfer<T>) => ({ codec, value });

export function samples({ Visit, Menu }: Modules) {
  let value = Visit.make({ host: { name: "Zoë" }, guests: [{ name: "a" }], nights: 0, earlier: [{ host: { name: "b" } }] });
  value = Visit.set_at(Visit.set_rooms(value, { north: { name: "c" } }), new Date(86_400_500));
  return {
    visit: sample(Visit, Visit.set_reason(value, { case: "inviter", value: { name: "d" } })),
    menu: sample(Menu, Menu.set_dishes(Menu.make({ title: "Lunch" }), [{ name: "soup" }])),
  };
}

export function write<T>(codec: Codec<T>, value: T, format: Format): Uint8Array {
  const output = codec.gen(value, format);
  return typeof output === "string" ? new TextEncoder().encode(output) : output;
}
