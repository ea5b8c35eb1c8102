import type { App } from "./app.js";
import { bun } from "./toolchains/bun.js";
import { deno } from "./toolchains/deno.js";
import { jest } from "./toolchains/jest.js";
import { metro } from "./toolchains/metro.js";
import { next } from "./toolchains/next.js";
import { node } from "./toolchains/node.js";
import { pnpm } from "./toolchains/pnpm.js";
import { state } from "./toolchains/state.js";
import { vite } from "./toolchains/vite.js";
import { webpack } from "./toolchains/webpack.js";
import { workerd } from "./toolchains/workerd.js";
import { yarn } from "./toolchains/yarn.js";

export const APPS: readonly App[] = [jest, next, webpack, vite, metro, pnpm, yarn, bun, deno, workerd, node, state];
