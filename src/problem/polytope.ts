// The seam between the walk and whatever must hold exactly: a matroid (Theorem 5) or a laminar family (Theorem 10).

/** How far a sum may be from a polytope's bound and still count as on it. LP solvers leave residue of this size. */
export const POLYTOPE_TOLERANCE: number = 1e-7;

/** Bounds on the sums over sets that are nested or disjoint, with ∓Infinity for an open side. */
export interface Family {
  readonly sets: readonly Int32Array[];
  readonly min: Float64Array;
  readonly max: Float64Array;
  /** Each variable's smallest set, and each set's smallest superset, or −1. */
  readonly owners: Int32Array;
  readonly parents: Int32Array;
  /** The sets, each after its parent. */
  readonly order: Int32Array;
}

/**
 * A polytope in the unit cube whose vertices are 0/1, and whose other constraints each bound the sum over a set of
 * variables by a whole number. It is immutable: the state of one rounding lives in a `Face`.
 */
export interface Polytope {
  /** The number of variables. */
  readonly size: number;
  /** An upper bound on the length of any face's `tightSets()`. It sizes the walk's basis. */
  readonly mostTightSets: number;
  /**
   * Where the polytope has them, a label for each variable that is fractional at x. Every move of those within the
   * cube that keeps each label's sum must stay on x's face. Variables that may move as they like have the label −1.
   */
  strataAt?(x: Float64Array): Int32Array;
  /** Where the polytope is given by bounds on a laminar family, those. */
  readonly family?: Family;
  /**
   * A point of the polytope whose entry i is within leeway[i] of y's, and which fills the bounds that y nearly fills.
   * Gives y's own values if it needs no move, or if no such point is found.
   */
  admit?(y: Float64Array, leeway: Float64Array): Float64Array;
  /** Starts a walk at y. Throws an `OutsidePolytopeError` if y is outside by more than `POLYTOPE_TOLERANCE`. */
  enter(y: Float64Array): Face;
  /**
   * Starts a local search at the vertex x, which it copies. Given y, moves also keep tight each constraint that is
   * tight at y, as a rounding of y must.
   */
  neighbours(x: Uint8Array, y?: Float64Array): Neighbours;
}

/** What stops a move: the sum over `set` reaches its bound after `length`. */
export interface Obstacle {
  readonly length: number;
  readonly set: Int32Array;
}

/** The face that a walk is on. It only shrinks: a constraint that has become tight stays tight. */
export interface Face {
  /**
   * Sets whose sums the walk must hold, spanning every constraint known to be tight. One that is tight but not yet
   * known may be left out: `reach` then reports it, at length 0.
   */
  tightSets(): readonly Int32Array[];
  /**
   * The first constraint that x + t·direction meets for 0 ≤ t < limit, or nothing if there is none. The direction
   * holds the known tight sets up to rounding error, is 0 where x is 0 or 1, and stays in the cube up to `limit`.
   */
  reach(x: Float64Array, direction: Float64Array, limit: number): Obstacle | undefined;
  /** Records that the walk has met this obstacle's set, which `reach` must never report again. */
  tighten(set: Int32Array): void;
}

/** Marks the missing half of an exchange, which makes it a single flip. */
export const NONE: number = -1;

/** The moves from a vertex to its neighbours: one variable goes from 1 to 0 and another from 0 to 1. */
export interface Neighbours {
  allows(leaving: number, entering: number): boolean;
  /** Makes an allowed move. */
  apply(leaving: number, entering: number): void;
}
