/** Both halves of V8's young generation. A stream holds little, and converts no faster with more. */
const YOUNG_BYTES = 8 << 20;
const STEP_BYTES = 1 << 18;

/** A later V8 may lack the flag that is set below, and would complain on stderr. */
const LAST_KNOWN_V8 = 14;

/**
 * V8 keeps doubling its young generation for as long as a program runs, to many times what a stream needs. Told how
 * much input was read, this stops the growth, so that a long conversion takes no more memory than a short one.
 */
export function heapSteadier(): (bytes: number) => Promise<void> {
  let untilCheck = parseInt(process.versions.v8) <= LAST_KNOWN_V8 ? STEP_BYTES : Infinity;
  return async (bytes) => {
    if ((untilCheck -= bytes) > 0) return;
    const v8 = await import("node:v8");
    const young = v8.getHeapSpaceStatistics().find(({ space_name }) => space_name === "new_space");
    const enough = young !== undefined && young.space_size >= YOUNG_BYTES;
    if (enough) v8.setFlagsFromString("--semi-space-growth-factor=1");
    untilCheck = enough ? Infinity : STEP_BYTES;
  };
}
