// The cube [0, 1]³ and the planes that cut it, seen from one side.

export type Vector = readonly number[];

/** The points x with normal·x ≤ bound. */
export interface HalfSpace {
  readonly normal: Vector;
  readonly bound: number;
}

/** The viewer's turn about the third axis, and height above the floor, in radians. No two edges then overlap. */
const TURN = 0.5;
const TILT = 0.38;

const CORNERS: readonly Vector[] = Array.from({ length: 8 }, (_, k) => [k & 1, (k >> 1) & 1, k >> 2]);

export const CUBE_EDGES: readonly (readonly [Vector, Vector])[] = CORNERS.flatMap((from, k) =>
  [1, 2, 4].filter((bit) => !(k & bit)).map((bit) => [from, CORNERS[k | bit]] as const),
);

/** Where a point lies on the page: to the right, and up. */
export function project([x1, x2, x3]: Vector): [number, number] {
  const depth = x1 * Math.sin(TURN) + x2 * Math.cos(TURN);
  return [x1 * Math.cos(TURN) - x2 * Math.sin(TURN), x3 * Math.cos(TILT) + depth * Math.sin(TILT)];
}

/** The point, if any, at which the plane crosses a segment. An end on the plane counts as inside. */
function crossing({ normal, bound }: HalfSpace, from: Vector, to: Vector): Vector[] {
  const [start, end] = [from, to].map((point) => dot(normal, point) - bound);
  if (start <= 0 === end <= 0) return [];
  return [from.map((value, i) => value + ((to[i] - value) * start) / (start - end))];
}

export function dot(a: Vector, b: ArrayLike<number>): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}

/** The corners, in order, of the part of the wall's plane that lies in the cube and in all the `others`. */
export function faceOf(wall: HalfSpace, others: readonly HalfSpace[]): Vector[] {
  const corners = CUBE_EDGES.flatMap(([from, to]) => crossing(wall, from, to));
  // The section is convex, and stays so when the normal's largest coordinate is dropped.
  const sizes = wall.normal.map(Math.abs);
  const [u, v] = [0, 1, 2].filter((i) => i !== sizes.indexOf(Math.max(...sizes)));
  const mean = (i: number): number => corners.reduce((sum, corner) => sum + corner[i], 0) / corners.length;
  const [middleU, middleV] = [mean(u), mean(v)];
  const angle = (corner: Vector): number => Math.atan2(corner[v] - middleV, corner[u] - middleU);
  let face = corners.sort((a, b) => angle(a) - angle(b));
  for (const other of others) {
    face = face.flatMap((corner, k, all) => [
      ...(dot(other.normal, corner) <= other.bound ? [corner] : []),
      ...crossing(other, corner, all[(k + 1) % all.length]),
    ]);
  }
  return face;
}
