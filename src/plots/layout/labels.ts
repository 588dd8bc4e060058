// Finds a free stretch beside a curve to write its name along. All is in pixels, with y upwards.
import type { Point } from "../pictures/node-places.js";

/** The middle of a label, and its slant in degrees. */
export interface Spot {
  readonly at: Point;
  readonly angle: number;
}

const STEP = 5;
/** From a curve to the middle of its label. */
const OFFSET = 12;
/** A label needs this much room from its middle to any line, and more than `AMPLE` is no better. */
const LEAST = 7.5;
const AMPLE = 44;

function distance([x1, y1]: Point, [x2, y2]: Point): number {
  return Math.sqrt((x2 - x1) * (x2 - x1) + (y2 - y1) * (y2 - y1));
}

/** Points along a broken line, at most STEP apart. */
export function trail(corners: readonly Point[]): Point[] {
  return corners.flatMap((to, k): Point[] => {
    if (k === 0) return [to];
    const from = corners[k - 1];
    const count = Math.min(Math.ceil(distance(from, to) / STEP), 1000);
    const at = (share: number): Point => [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
    return Array.from({ length: count }, (_, i) => at((i + 1) / count));
  });
}

export function clearance(points: readonly Point[], obstacles: readonly Point[]): number {
  let least = AMPLE;
  for (const point of points) for (const other of obstacles) least = Math.min(least, distance(point, other));
  return least;
}

/**
 * The best place for a label of this width beside `curve`: far from the obstacles, where the curve is straight, and
 * inside the area. With it come the points that the label covers. There is none if every place is crowded.
 */
export function findSpot(
  curve: readonly Point[],
  width: number,
  obstacles: readonly Point[],
  [areaWidth, areaHeight]: Point,
): { spot: Spot; covered: Point[] } | undefined {
  let best: { spot: Spot; covered: Point[]; score: number } | undefined;
  for (let start = 0; start < curve.length; start += 2) {
    const end = curve.findIndex((point, k) => k > start && distance(curve[start], point) >= width);
    if (end < 0) break;
    const [from, to] = [curve[start], curve[end]];
    const length = distance(from, to);
    const normal = [(from[1] - to[1]) / length, (to[0] - from[0]) / length];
    const heights = curve.slice(start, end).map(([x, y]) => (x - from[0]) * normal[0] + (y - from[1]) * normal[1]);
    const [lowest, highest] = [Math.min(...heights), Math.max(...heights)];
    for (const shift of [highest + OFFSET, lowest - OFFSET]) {
      const [a, b] = [from, to].map(([x, y]): Point => [x + shift * normal[0], y + shift * normal[1]]);
      if ([a, b].some(([x, y]) => x < 4 || x > areaWidth || y < LEAST || y > areaHeight - LEAST)) continue;
      const covered = trail([a, b]);
      const room = clearance(covered, obstacles);
      // Among equals, above the curve and towards its middle.
      const score = room - (highest - lowest) / 2 + (shift > 0 ? 1 : 0) - Math.abs((start + end) / curve.length - 1);
      if (room < LEAST || (best && score <= best.score)) continue;
      // A letter or two read better level.
      const angle =
        width < 2 * OFFSET ? 0 : Math.round((Math.atan((b[1] - a[1]) / (b[0] - a[0])) * 1800) / Math.PI) / 10;
      best = { spot: { at: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], angle }, covered, score };
    }
  }
  if (!best) return undefined;
  const beside = (dy: number): Point[] => (best?.covered ?? []).map(([x, y]) => [x, y + dy]);
  return { spot: best.spot, covered: [...beside(-LEAST), ...beside(LEAST)] };
}
