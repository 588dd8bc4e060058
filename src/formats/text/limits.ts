// Bounds on what the readers accept. They sit well above real use, and a file past one is refused before it is stored.
import { InputError } from "../../problem/errors.js";

export interface Limits {
  /** The size of a file, and its size once unzipped. */
  readonly bytes: number;
  /** The rows of a matrix, its columns, the lines of a table, the lists in JSON, and the paths that demands ask for. */
  readonly dimension: number;
  /** The entries of a matrix. */
  readonly entries: number;
  /** The cells of a table, and the values in JSON. */
  readonly cells: number;
  /** The edges of a graph. TSPLIB's graphs are complete, so this allows 4,472 vertices. */
  readonly edges: number;
  /** The depth of brackets in JSON. */
  readonly nesting: number;
}

export const LIMITS: Limits = {
  bytes: 500 * 1024 * 1024,
  dimension: 5_000_000,
  entries: 50_000_000,
  cells: 25_000_000,
  edges: 10_000_000,
  nesting: 32,
};

/** Refuses a count past its limit: "a.mtx, line 2 has 1,000,000,000,000 entries; the limit is 50,000,000". */
export function checkLimit(place: string, count: number, things: string, limit: number): void {
  if (count <= limit) return;
  const [found, most] = [count, limit].map((value) => value.toLocaleString("en-US"));
  throw new InputError(`${place} has ${found} ${things}; the limit is ${most}`);
}
