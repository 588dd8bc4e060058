import type { Requirement } from "../tables/columns.js";

export interface Graph {
  readonly name: string;
  /** The vertices' names, in the order in which the file first has them. */
  readonly vertices: readonly string[];
  /** In the file's order. Parallel edges and loops are kept. */
  readonly edges: readonly [number, number][];
  /** The names of the columns that hold a number for each edge. */
  readonly columns: readonly string[];
  /** Where to draw each vertex, if the file says. */
  readonly positions?: readonly [number, number][];
  /** A column's numbers. With no name: the column called cost, weight, length or distance, or the only one. */
  values(column?: string, requirement?: Requirement): Float64Array;
}
