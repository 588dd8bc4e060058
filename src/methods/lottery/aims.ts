// What the lottery asks of each row: how much violation it should bear, and whether every move must keep it.
import { median } from "simple-statistics";
import { neighbours, type TwoForests } from "../../flows/network.js";
import { indicesWhere } from "../../problem/arrays.js";
import { holdsOf, movingPart } from "../../problem/holds.js";
import { evenShapes, variancesAt } from "../../problem/shapes.js";
import type { System } from "../../problem/system.js";
import { familiesOf, isSet } from "./families.js";

/** Shapes follow the rows' standard deviations only below this share of the median's, and down to this share of that. */
const FULL_DEVIATION = 0.75;
const LEAST_DEVIATION = 0.25;

/** Past this multiple of that deviation, shapes fall again, down to the second number. Few rows are so long. */
const LONG_DEVIATION = 4.2;
const LONG_SHAPE = 0.88;

/** The shape of a row that must hold, where the largest of the others is 1. */
const STEEP_SHAPE = 0.0625;

export interface Aims {
  /** A row's violation is its error beyond these, over its shape. */
  readonly roomBelow: Float64Array;
  readonly roomAbove: Float64Array;
  readonly shapes: Float64Array;
  /** Marks the rows whose shapes come from their variances. */
  readonly graded: Uint8Array;
  /** The rows that the start holds and that no move may make worse, the most important first. */
  readonly firm: Int32Array;
  /** A firm row holds while its error is from −below[j] to above[j]. */
  readonly below: Float64Array;
  readonly above: Float64Array;
  /** The firm rows and the polytope's sets as two laminar families, if they are such. */
  readonly families?: TwoForests;
  /** Whether every row that matters is in those families, and so ends at its floor or ceiling. */
  readonly isNetwork: boolean;
}

/**
 * Where the rows are two laminar families, all are firm. Otherwise the exact rows are, and so are the ranges on counts,
 * where those can all be promised; other ranges are only steep.
 */
export function aimsOf(system: System, shapePower: number): Aims {
  const { rows, below, above, steps, ranks } = holdsOf(system);
  const exact = new Set(system.exact);
  const shapes = system.tolerances ? evenShapes(system) : gradedShapes(system, shapePower);
  const outranks = system.ranged.some((has, j) => !has && ranks[j] < 0 && shapes[j] < Infinity);
  for (const j of rows) shapes[j] = outranks || exact.has(j) ? STEEP_SHAPE : 1;
  // A range keeps its own ends, so that one which y is outside is still passed as seldom as it can be.
  const [roomBelow, roomAbove] = [system.roomBelow.slice(), system.roomAbove.slice()];
  for (const j of exact) if (!system.ranged[j]) [roomBelow[j], roomAbove[j]] = [below[j], above[j]];
  const graded = Uint8Array.from(ranks, (rank) => Number(rank < 0 && !system.tolerances));
  const common = { roomBelow, roomAbove, shapes, graded, below, above };
  const all = indicesWhere(system.m, (j) => shapes[j] < Infinity);
  const families = all.length > 0 ? familiesOf(system, all) : undefined;
  if (families) {
    for (const j of all) {
      const value = movingPart(system, j);
      const { min, max } = neighbours(value);
      [below[j], above[j]] = [value - min, max - value];
    }
    return { ...common, firm: all, families, isNetwork: true };
  }
  const counts = rows.filter((j) => steps[j] === 1);
  const promised = counts.some((j) => !exact.has(j)) && familiesOf(system, counts) !== undefined;
  const firm = rows.filter((j) => exact.has(j) || (promised && steps[j] === 1));
  return { ...common, firm, families: firm.length > 0 ? familiesOf(system, firm) : undefined, isNetwork: false };
}

/**
 * The shapes where moves are so fine that violations come near 1. No count can be held to a fraction of that, and to
 * try would cost the other rows, so counts are not graded.
 */
export function fineShapes(system: System, { shapes, graded }: Aims): Float64Array {
  return shapes.map((shape, j) => (graded[j] && shape < 1 && isSet(system, j) ? 1 : shape));
}

/** A row that independent rounding would move less than most is held tighter, which costs the others little. */
function gradedShapes({ rows, y }: System, power: number): Float64Array {
  const deviations = variancesAt(rows, y).map(Math.sqrt);
  const moving = deviations.filter((value) => value > 0);
  const typical = moving.length > 0 ? FULL_DEVIATION * median(Array.from(moving)) : 1;
  const shapeAt = (ratio: number): number =>
    Math.min(1, Math.max(LEAST_DEVIATION, ratio), Math.max(LONG_SHAPE, LONG_DEVIATION / ratio));
  return deviations.map((value) => (value > 0 ? shapeAt(value / typical) ** power : Infinity));
}
