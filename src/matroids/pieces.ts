// A face of a matroid's polytope is a product. A tight set S splits M into M|S, where the point is a fractional base,
// and M/S; each of those splits into its connected components. The factors are the *pieces*.
import { gather, indicator, indicesWhere, range, sumOver } from "../problem/arrays.js";
import { OutsidePolytopeError } from "../problem/errors.js";
import { type Obstacle, POLYTOPE_TOLERANCE } from "../problem/polytope.js";
import { createRandom, type Random } from "../problem/random.js";
import { componentsOf, greedy, type Independence, minorOf } from "./independence.js";
import { NearestPoint } from "./nearest-point.js";
import { brokenConstraints } from "./separation.js";

/** A step may pass a constraint by this much. The next step that presses on the constraint finds it, at length 0. */
const STEP_TOLERANCE: number = 1e-10;

/** How far the search for tight sets looks along a direction. */
const PROBE_LENGTH: number = 1e-2;

/** A connected minor. Sets "within" it count its elements from 0. */
export interface Piece {
  /** Its elements in the whole matroid, in order. */
  readonly elements: Int32Array;
  readonly matroid: Independence;
  readonly rank: number;
  /** Whether its sum is its rank, and must stay so. */
  readonly tight: boolean;
  readonly search: NearestPoint;
}

type Minor = Pick<Piece, "elements" | "matroid">;

/** The pieces of the smallest face that holds y, over y's fractional elements. Throws if y is outside. */
export function piecesAt(matroid: Independence, y: Float64Array): Piece[] {
  const [broken] = brokenConstraints(matroid, y, POLYTOPE_TOLERANCE).sort((a, b) => a.set.length - b.set.length);
  if (broken) throw new OutsidePolytopeError(broken.set.slice().sort(), sumOver(broken.set, y), broken.rank);
  const random = createRandom("tight sets");
  const pending = withoutIntegral({ elements: range(matroid.size), matroid }, false, y);
  const pieces: Piece[] = [];
  for (let piece = pending.pop(); piece; piece = pending.pop()) {
    const set = tightSetWithin(piece, gather(y, piece.elements), random);
    if (set) for (const part of split(piece, set)) pending.push(part);
    else pieces.push(piece);
  }
  return pieces.reverse();
}

/** The pieces left when the elements at 0 are deleted and those at 1 contracted. */
export function withoutIntegral(minor: Minor, tight: boolean, x: Float64Array): Piece[] {
  const { elements, matroid } = minor;
  const ones = indicesWhere(elements.length, (k) => x[elements[k]] >= 1);
  const fractional = indicesWhere(elements.length, (k) => x[elements[k]] > 0 && x[elements[k]] < 1);
  return piecesOf(narrow(minor, fractional, greedy(matroid, ones)), tight);
}

/** The pieces of M|S and of M/S, for a tight set S within the piece. */
export function split(piece: Piece, set: Int32Array): Piece[] {
  const inside = indicator(piece.elements.length, set);
  const [members, others] = [1, 0].map((side) => indicesWhere(inside.length, (k) => inside[k] === side));
  return [
    ...piecesOf(narrow(piece, members), true),
    ...piecesOf(narrow(piece, others, greedy(piece.matroid, members)), piece.tight),
  ];
}

/**
 * The first constraint within the piece that x + t·direction meets for t < limit, by Newton's (Dinkelbach's) method:
 * go to the limit, and while some constraint is broken there, come back to where it is met.
 */
export function reachWithin(
  piece: Piece,
  x: Float64Array,
  direction: Float64Array,
  limit: number,
): Obstacle | undefined {
  const { matroid, rank, tight, search } = piece;
  // The bases of a parallel class or of a circuit are bounded by the cube alone.
  if (tight && (rank <= 1 || rank >= x.length - 1)) return undefined;
  const z = new Float64Array(x.length);
  let first: Obstacle | undefined;
  for (let length = limit; length > 0; ) {
    let sum = 0;
    for (let k = 0; k < z.length; k++) {
      z[k] = Math.min(1, Math.max(0, x[k] + length * direction[k]));
      sum += z[k];
    }
    const tolerance = STEP_TOLERANCE + (tight ? Math.abs(sum - rank) : 0);
    const before = length;
    for (const cut of matroid.separate?.(z, tolerance) ?? search.separate(z, tolerance, true)) {
      const slack = cut.rank - sumOver(cut.set, x);
      const distance = slack > 0 ? slack / sumOver(cut.set, direction) : 0;
      if (!(distance >= 0 && distance < length)) continue;
      length = distance;
      first = { length, set: cut.set };
    }
    if (length === before) break;
  }
  return first;
}

/** A tight set that the piece does not imply. A random direction, or else its opposite, runs straight into any such. */
function tightSetWithin(piece: Piece, y: Float64Array, random: Random): Int32Array | undefined {
  const all = range(y.length);
  if (!piece.tight && sumOver(all, y) >= piece.rank - POLYTOPE_TOLERANCE) return all;
  const room = y.map((value) => value * (1 - value));
  const drawn = room.map((value) => value * random());
  const mean = piece.tight ? sumOver(all, drawn) / sumOver(all, room) : 0;
  // Where the sum is free, the direction is positive and its opposite meets nothing.
  for (const sign of piece.tight ? [1, -1] : [1]) {
    const direction = drawn.map((value, k) => sign * (value - mean * room[k]));
    const set = reachWithin(piece, y, direction, PROBE_LENGTH)?.set;
    if (set && sumOver(set, y) >= greedy(piece.matroid, set).length - POLYTOPE_TOLERANCE) return set;
  }
  return undefined;
}

function narrow({ elements, matroid }: Minor, kept: Int32Array, contracted: Int32Array = new Int32Array(0)): Minor {
  return { elements: kept.map((k) => elements[k]), matroid: minorOf(matroid, kept, contracted) };
}

/** A loop is a tight piece of rank 0. */
function piecesOf(minor: Minor, isTight: boolean): Piece[] {
  return componentsOf(minor.matroid).map(({ set, rank }) => {
    const { elements, matroid } = narrow(minor, set);
    const tight = isTight || rank === 0;
    return { elements, matroid, rank, tight, search: new NearestPoint(matroid, rank, tight) };
  });
}
