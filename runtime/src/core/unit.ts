/** The type of a message with no fields. It can still carry those that a newer schema added. */
export interface Unit {
  readonly $unknown?: Uint8Array | undefined;
}

/** The value of a message with no fields. */
export const unit: Unit = /*@__PURE__*/ Object.freeze({});
