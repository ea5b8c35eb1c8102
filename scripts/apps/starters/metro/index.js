/* global document, location */
// React Native's own start-up needs a device. This is the part of it that gives an app `fetch`.
import "whatwg-fetch";
import { report } from "./report";

if (!fetch.polyfill || typeof TextDecoder !== "undefined") throw new Error("React Native is not being simulated");
report(location.origin).then((text) => (document.querySelector("output").textContent = text));
