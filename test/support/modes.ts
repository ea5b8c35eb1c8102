/** Loads a generated fixture under each value of `optimize`, for `describe.each`. */
export function bothModes(...names) {
  return Promise.all(
    ["speed", "size"].map(async (mode) => {
      const modules = await Promise.all(
        names.map((name) => import(/* @vite-ignore */ `../gen/${mode}/${name}_piqi.ts`)),
      );
      return [mode, Object.assign({}, ...modules)];
    }),
  );
}

export function hex(text) {
  return new Uint8Array(Buffer.from(text.replaceAll(" ", ""), "hex"));
}

export function thrown(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}
