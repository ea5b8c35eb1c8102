import { serve } from "@hono/node-server";
import { createHandler } from "piqits/runtime/twirp";
import { Converter, type ConvertResponse, type Scale } from "./gen/temperature_piqi.js";

const ABSOLUTE_ZERO = { CELSIUS: -273.15, FAHRENHEIT: -459.67 };

function isKnown(scale: Scale): scale is "CELSIUS" | "FAHRENHEIT" {
  return scale === "CELSIUS" || scale === "FAHRENHEIT";
}

function refuse(reason: string): ConvertResponse {
  return { result: { case: "error", value: reason } };
}

const handler = createHandler(Converter, {
  convert({ temperature, to }) {
    if (temperature === undefined) return refuse("no temperature was given");
    const { degrees, scale } = temperature;
    if (!isKnown(scale) || !isKnown(to)) return refuse("both scales must be CELSIUS or FAHRENHEIT");
    if (!Number.isFinite(degrees)) return refuse("the degrees must be a finite number");
    if (degrees < ABSOLUTE_ZERO[scale]) return refuse("that is below absolute zero");
    const converted = scale === to ? degrees : to === "CELSIUS" ? ((degrees - 32) * 5) / 9 : (degrees * 9) / 5 + 32;
    return { result: { case: "temperature", value: { degrees: converted, scale: to } } };
  },
});

serve({ fetch: handler, hostname: "127.0.0.1", port: Number(process.env.PORT ?? 8080) }, ({ port }) => {
  console.log(`Listening on http://127.0.0.1:${port}. Try:

curl http://127.0.0.1:${port}${handler.path}Convert -H 'Content-Type: application/json' \\
  -d '{"temperature": {"degrees": 100, "scale": "CELSIUS"}, "to": "FAHRENHEIT"}'`);
});
