// What the lottery asks of each row: how much violation it should bear, and whether every move must keep it.
import { median } from "simple-statistics";
import { holdsOf } from "../../problem/holds.js";
import { evenShapes, variancesAt } from "../../problem/shapes.js";
import type { System } from "../../problem/system.js";
import { areTwoLaminarFamilies } from "./two-families.js";

/** Shapes follow the rows' standard deviations only below this share of the median's, and down to this share of that. */
const FULL_DEVIATION = 0.75;
const LEAST_DEVIATION = 0.25;

/** The shape of a row that must hold, where the largest of the others is 1. */
const STEEP_SHAPE = 0.0625;

export interface Aims {
  /** A row's violation is its error beyond these, over its shape. */
  readonly roomBelow: Float64Array;
  readonly roomAbove: Float64Array;
  readonly shapes: Float64Array;
  /** The rows that the start holds and that no move may make worse, the most important first. */
  readonly firm: Int32Array;
}

/** Exact rows are firm. So are the ranges on counts, where those can all be promised; other ranges are only steep. */
export function aimsOf(system: System, shapePower: number): Aims {
  const { rows, below, above, steps, ranks } = holdsOf(system);
  const exact = new Set(system.exact);
  const shapes = system.tolerances ? evenShapes(system) : gradedShapes(system, shapePower);
  const outranks = system.ranged.some((has, j) => !has && ranks[j] < 0 && shapes[j] < Infinity);
  for (const j of rows) shapes[j] = outranks || exact.has(j) ? STEEP_SHAPE : 1;
  const counts = rows.filter((j) => steps[j] === 1);
  const promised = counts.some((j) => !exact.has(j)) && areTwoLaminarFamilies(system, counts);
  const firm = rows.filter((j) => exact.has(j) || (promised && steps[j] === 1));
  // A range keeps its own ends, so that one which y is outside is still passed as seldom as it can be.
  const [roomBelow, roomAbove] = [system.roomBelow.slice(), system.roomAbove.slice()];
  for (const j of exact) if (!system.ranged[j]) [roomBelow[j], roomAbove[j]] = [below[j], above[j]];
  return { roomBelow, roomAbove, shapes, firm };
}

/** A row that independent rounding would move less than most is held tighter, which costs the others little. */
function gradedShapes({ rows, y }: System, power: number): Float64Array {
  const deviations = variancesAt(rows, y).map(Math.sqrt);
  const moving = deviations.filter((value) => value > 0);
  const typical = moving.length > 0 ? FULL_DEVIATION * median(Array.from(moving)) : 1;
  return deviations.map((value) =>
    value > 0 ? Math.min(1, Math.max(LEAST_DEVIATION, value / typical)) ** power : Infinity,
  );
}
