/** A key of the configuration, with the value that `init` gives it. */
export interface Choice<Value = unknown> {
  readonly key: string;
  readonly value: Value;
  readonly reason: string;
}
