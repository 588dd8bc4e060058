// A mixed-integer linear model.

/** min ≤ a·x ≤ max, with ±Infinity for an open side. No index repeats. */
export interface ModelRow {
  readonly name: string;
  readonly indices: ArrayLike<number>;
  readonly coefficients: ArrayLike<number>;
  readonly min: number;
  readonly max: number;
}

export interface Model {
  readonly name: string;
  readonly maximise: boolean;
  /** The objective is offset + costs·x. */
  readonly offset: number;
  readonly costs: readonly number[];
  readonly names: readonly string[];
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  readonly integer: readonly boolean[];
  readonly rows: readonly ModelRow[];
}

/** A variable's bounds, moved inwards to whole numbers if it is an integer. */
export function boundsOf({ lower, upper, integer }: Model, i: number): [number, number] {
  return integer[i] ? [Math.ceil(lower[i]), Math.floor(upper[i])] : [lower[i], upper[i]];
}
