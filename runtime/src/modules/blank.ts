// Generated code has an object literal for each record. A module that is made at run time can only copy an empty value.

import type { Draft } from "../core/model.js";

type Copy = (record: Draft) => Draft;

/**
 * An engine copies an object whole at a place in the code that has seen at most four shapes. At any other it goes
 * property by property, and takes 6 to 30 times as long. Without `eval`, the only way to have more places is to write them.
 */
const PLACES: readonly Copy[] = [
  (record) => ({ ...record }),
  (record) => ({ ...record }),
  (record) => ({ ...record }),
  (record) => ({ ...record }),
  (record) => ({ ...record }),
  (record) => ({ ...record }),
  (record) => ({ ...record }),
  (record) => ({ ...record }),
  (record) => ({ ...record }),
  (record) => ({ ...record }),
  (record) => ({ ...record }),
  (record) => ({ ...record }),
];
const SHAPES_AT_A_PLACE = 4;

/** The places go to the first types that are made this often. */
const OFTEN = 500;

const anywhere: Copy = (record) => ({ ...record });
let given = 0;

/** A function that gives a new copy of what `makeEmpty` gives, which is called on first use. */
export function blankOf(makeEmpty: () => Draft): () => Draft {
  let empty: Draft | undefined;
  let copy = anywhere;
  let count = 0;
  return () => {
    if (count < OFTEN && ++count === OFTEN && given < PLACES.length * SHAPES_AT_A_PLACE)
      copy = PLACES[given++ % PLACES.length]!;
    return copy((empty ??= makeEmpty()));
  };
}
