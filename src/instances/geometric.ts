// Geometric set systems: the variables are random points of the unit square, and each row is the points in a range.
import { indicesWhere } from "../problem/arrays.js";
import { checkChoice } from "../problem/checks.js";
import type { Problem } from "../problem/problem.js";
import type { Random } from "../problem/random.js";
import { checkSize, type Size } from "./draw.js";

type Range = (u: number, v: number) => boolean;

/** Each range is fixed by two random points, (p, q) and (r, s), and a corner by the first alone. */
const RANGES: Readonly<Record<string, (p: number, q: number, r: number, s: number) => Range>> = {
  boxes: (p, q, r, s) => (u, v) => (u - p) * (u - r) <= 0 && (v - q) * (v - s) <= 0,
  "half-planes": (p, q, r, s) => (u, v) => (r - p) * (v - q) >= (s - q) * (u - p),
  discs: (p, q, r, s) => (u, v) => (u - p) * (u - r) + (v - q) * (v - s) <= 0,
  corners: (p, q) => (u, v) => u < p && v < q,
};

/** n points and m ranges, at y = ½. */
export function geometricProblem({ n, m, ranges }: Size & { readonly ranges: string }, random: Random): Problem {
  checkSize({ n, m });
  const rangeThrough = RANGES[checkChoice(ranges, "ranges", Object.keys(RANGES))];
  const points = Array.from({ length: n }, () => [random(), random()]);
  const rows = Array.from({ length: m }, () => {
    const holds = rangeThrough(random(), random(), random(), random());
    return { indices: indicesWhere(n, (i) => holds(points[i][0], points[i][1])) };
  });
  return { y: new Float64Array(n).fill(0.5), rows };
}
