import type { Tool } from "./project.js";

export const JEST: Tool = {
  name: "Jest",
  packages: ["jest", "ts-jest", "jest-expo", "react-scripts"],
  files: /^jest\.config\./,
  command: "jest",
};
export const NEXT: Tool = { name: "Next.js", packages: ["next"], files: /^next\.config\./, command: "next" };
export const WEBPACK: Tool = {
  name: "webpack",
  packages: ["webpack", "webpack-cli", "@vue/cli-service"],
  files: /^webpack\.config\./,
  command: "webpack",
};
export const METRO: Tool = { name: "Metro", packages: ["metro", "react-native", "expo"], files: /^metro\.config\./ };
export const VITE: Tool = { name: "Vite", packages: ["vite"], files: /^vite\.config\./, command: "vite" };
export const DENO: Tool = { name: "Deno", files: /^deno\.(jsonc?|lock)$/, command: "deno" };
export const BUN: Tool = {
  name: "Bun",
  packages: ["@types/bun", "bun-types"],
  files: /^(bun\.lockb?|bunfig\.toml)$/,
  command: "bun",
};
export const WRANGLER: Tool = { name: "Wrangler", packages: ["wrangler"], files: /^wrangler\.(toml|jsonc?)$/ };

/** These look for `./a.js` under that very name, and so do not find a.ts. */
export const LITERAL_RESOLVERS: readonly Tool[] = [NEXT, METRO, JEST, WEBPACK];

export const TYPESCRIPT: Tool = { name: "TypeScript", packages: ["typescript", "ts-jest", "ts-node", "tsx"] };

export const FRONT_ENDS: readonly Tool[] = [
  NEXT,
  { name: "React Native", packages: ["react-native", "expo"] },
  { name: "React", packages: ["react", "preact"] },
  { name: "Vue", packages: ["vue", "nuxt"] },
  { name: "Angular", packages: ["@angular/core"] },
  { name: "Svelte", packages: ["svelte"] },
  { name: "Solid", packages: ["solid-js"] },
  { name: "Astro", packages: ["astro"] },
  { name: "Lit", packages: ["lit"] },
  { name: "Redux", packages: ["redux", "@reduxjs/toolkit"] },
  { name: "TanStack Query", packages: ["@tanstack/query-core", "@tanstack/react-query"] },
  VITE,
];
