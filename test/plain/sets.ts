/** The fixtures of one set of options from scripts/fixtures.js, under each value of `optimize`. */
export function modesOf(set) {
  return Promise.all(
    ["speed", "size"].map(async (mode) => {
      const load = (name) => import(/* @vite-ignore */ `../gen/${set}/${mode}/${name}_piqi.ts`);
      return [`${set}, ${mode}`, { ...(await load("board")), ...(await load("member")) }];
    }),
  );
}
