/** What a ratio's raw value counts: 10^-18, or 2^-64. */
export type Ratios = "wad" | "q64";

/** What every function and every pool takes beside its numbers. */
export interface Format {
  /** The format of every ratio, in and out. It is `"wad"` unless given. */
  readonly ratios?: Ratios | undefined;
}

/** A refusal: the Rust error's message, its kind and its values. */
export class AmmError extends Error {
  override readonly name = "AmmError";
  /** A stable word, such as `invalid_input`, `insufficient_reserves`, `overflow` or `division_by_zero`. */
  readonly kind: string;
  /** The error's fields under their Rust names, such as `name`, `value` and `limit`. A ratio is its raw value. */
  readonly values: Readonly<Record<string, bigint | string>>;

  constructor(message: string, kind: string, values: Record<string, bigint | string>) {
    super(message);
    this.kind = kind;
    this.values = values;
  }
}
