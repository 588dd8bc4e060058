/** Values as a file lists them. */
export interface Listing {
  readonly values: ArrayLike<number>;
  /** The variable of each value, by name or number. */
  readonly labels?: readonly string[];
  /** Whether the format leaves out the zeros. */
  readonly sparse?: boolean;
  /** A blank line among the values, which is what an empty cell of a single column becomes. */
  readonly gap?: number;
  placeOf(k: number): string;
}
