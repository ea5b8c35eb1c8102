/** @piqi */
export interface Trip {
  /** @key 1 @encoding uint64 */
  readonly id: bigint;
  /** @key 2 */
  legs: Leg[];
  /** @key 3 @default "economy" */
  cabin: Cabin;
  /** @key 4 */
  note?: string;
  /** @key 5 @encoding sint32 */
  delays: Map<string, number>;
  /** @key 6 */
  seats: Record<string, string>;
  /** @key 7 */
  start: [latitude: number, longitude: number];
}

/** @piqi */
export type Cabin = /** @key 1 */ "economy" | /** @key 2 */ "first-class";

/** @piqi */
export type Leg =
  /** @key 1 */
  | { by: "foot" }
  /** @key 2 */
  | {
      by: "train";
      /** @key 1 */
      line: string;
    };
