/** @piqi */
export interface Menu {
  /** @key 1 */ title: string;
  /** @key 2 */ dishes: Dish[];
}

interface Dish {
  /** @key 1 */ name: string;
  /** @key 2 @encoding uint32 @default 1 */ portions: number;
}
