// How TSPLIB 95 defines the weight of an edge.

type Point = readonly number[];
type Distance = (a: Point, b: Point) => number;

/** The columns, from `start` up to `end`, that a layout lists for row u of n. */
type Layout = (u: number, n: number) => readonly [start: number, end: number];

const gaps = (a: Point, b: Point): number[] => a.map((value, k) => Math.abs(value - b[k]));
const squared: Distance = (a, b) => gaps(a, b).reduce((sum, gap) => sum + gap * gap, 0);
const euclidean: Distance = (a, b) => Math.round(Math.sqrt(squared(a, b)));
const manhattan: Distance = (a, b) => Math.round(gaps(a, b).reduce((sum, gap) => sum + gap));
const maximum: Distance = (a, b) => Math.round(Math.max(...gaps(a, b)));

// The published optima depend on these two values, the short π included.
// biome-ignore lint/suspicious/noApproximativeNumericConstant: TSPLIB defines it so
const PI = 3.141592;
const EARTH_RADIUS = 6378.388;

/** From degrees, with minutes after the point. */
function radians(angle: number): number {
  const degrees = Math.trunc(angle);
  return (PI * (degrees + (5 * (angle - degrees)) / 3)) / 180;
}

function geographical(a: Point, b: Point): number {
  const [[latitudeA, longitudeA], [latitudeB, longitudeB]] = [a.map(radians), b.map(radians)];
  const across = Math.cos(longitudeA - longitudeB);
  const cosine = (1 + across) * Math.cos(latitudeA - latitudeB) - (1 - across) * Math.cos(latitudeA + latitudeB);
  return Math.trunc(EARTH_RADIUS * Math.acos(Math.max(-1, Math.min(1, cosine / 2))) + 1);
}

export const DISTANCES: Readonly<Record<string, Distance>> = {
  EUC_2D: euclidean,
  EUC_3D: euclidean,
  CEIL_2D: (a, b) => Math.ceil(Math.sqrt(squared(a, b))),
  MAN_2D: manhattan,
  MAN_3D: manhattan,
  MAX_2D: maximum,
  MAX_3D: maximum,
  ATT: (a, b) => Math.ceil(Math.sqrt(squared(a, b) / 10)),
  GEO: geographical,
};

// In a symmetric matrix, one triangle by columns is the other by rows.
export const WEIGHT_LAYOUTS: Readonly<Record<string, Layout>> = {
  FULL_MATRIX: (_, n) => [0, n],
  UPPER_ROW: (u, n) => [u + 1, n],
  LOWER_COL: (u, n) => [u + 1, n],
  UPPER_DIAG_ROW: (u, n) => [u, n],
  LOWER_DIAG_COL: (u, n) => [u, n],
  LOWER_ROW: (u) => [0, u],
  UPPER_COL: (u) => [0, u],
  LOWER_DIAG_ROW: (u) => [0, u + 1],
  UPPER_DIAG_COL: (u) => [0, u + 1],
};
