// Calibrated walls. Row j's error since the start stays within τ·shapeⱼ, so the phases' errors do not add up, and each
// phase raises τ just until the paper's condition holds: Σ exp(−λⱼ²/K) ≤ c·f′, with λⱼ the room that row j has left.
import { createRandom } from "../problem/random.js";
import { dotLine, type SparseMatrix } from "../problem/sparse.js";
import type { CalibrationConstants } from "./options.js";
import type { Allowance, Schedule } from "./schedule.js";
import type { Walk } from "./state.js";

/** Chosen by the experiment `ablation`. Tighter values give smaller violations for more phases. */
export const CALIBRATION: CalibrationConstants = { spread: 0.25, tightShare: 0.95, phaseShrink: 0.85 };

const BISECTIONS = 20;

/** How much each row can still vary at x, as a square: λⱼ is measured in its root. */
export type Spread = (rows: SparseMatrix, x: Float64Array) => Float64Array;

/** The rows that the condition counts, with rows that are equal up to sign next to each other. */
interface Counted {
  readonly rows: number[];
  /** Equal for equal rows. */
  readonly keys: Float64Array;
  /** The distance from the error to the nearer end of the row's own range: negative once it is outside. */
  readonly rooms: Float64Array;
  readonly spreads: Float64Array;
  readonly shapes: Float64Array;
}

export function calibratedWalls(
  shapes: Float64Array,
  spreadAt: Spread,
  constants: CalibrationConstants,
): Schedule["setWalls"] {
  let height = 0;
  let probe: Float64Array | undefined;
  return (walk: Walk, { dimension, boost, held }: Allowance): number => {
    const { system, errors, rows, fractional } = walk;
    const { roomBelow, roomAbove } = system;
    probe ??= randomProbe(system.n, fractional);
    const spreads = spreadAt(rows, walk.x).map((value) => value * constants.spread * boost);
    const rooms = errors.map((error, j) => Math.min(roomAbove[j] - error, roomBelow[j] + error));
    const keys = new Float64Array(system.m);
    const counted: number[] = [];
    for (let j = 0; j < system.m; j++) {
      if (held[j] || spreads[j] === 0 || shapes[j] === Infinity || rooms[j] === Infinity) continue;
      keys[j] = Math.abs(dotLine(rows, j, probe));
      counted.push(j);
    }
    counted.sort((a, b) => keys[a] - keys[b]);
    const budget = (constants.tightShare * constants.phaseShrink * dimension) / boost;
    height = leastHeight({ rows: counted, keys, rooms, spreads, shapes }, height, budget);
    for (let j = 0; j < system.m; j++) {
      if (held[j]) continue;
      const wall = shapes[j] === Infinity ? Infinity : height * shapes[j];
      walk.lowerWalls[j] = -roomBelow[j] - wall;
      walk.upperWalls[j] = roomAbove[j] + wall;
    }
    return Math.floor(fractional.length - (1 - constants.phaseShrink) * dimension);
  };
}

/** A vector whose product with a row tells it from other rows. It is the same for every seed. */
function randomProbe(n: number, variables: Int32Array): Float64Array {
  const random = createRandom("probe");
  const probe = new Float64Array(n);
  for (const i of variables) probe[i] = random();
  return probe;
}

/** Σ exp(−λⱼ²/K) for walls of this height. Equal rows cost one dimension, so they count once, by their largest term. */
function expectedTight({ rows, keys, rooms, spreads, shapes }: Counted, height: number): number {
  let sum = 0;
  let least = Infinity;
  for (let k = 0; k < rows.length; k++) {
    const j = rows[k];
    const room = Math.max(0, rooms[j] + height * shapes[j]);
    least = Math.min(least, (room * room) / spreads[j]);
    if (k + 1 < rows.length && keys[rows[k + 1]] === keys[j]) continue;
    sum += Math.exp(-least);
    least = Infinity;
  }
  return sum;
}

/** The least τ, from `height` up, that meets the condition. */
function leastHeight(counted: Counted, height: number, budget: number): number {
  if (expectedTight(counted, height) <= budget) return height;
  // High enough that no term exceeds its even share of the budget.
  const { rows, rooms, spreads, shapes } = counted;
  const exponent = Math.log(rows.length / budget);
  let high = height;
  for (const j of rows) high = Math.max(high, (Math.sqrt(exponent * spreads[j]) - rooms[j]) / shapes[j]);
  // Shapes may differ by many orders of magnitude, so the bisection is geometric.
  let low = Math.max(height, high * 1e-30);
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = Math.sqrt(low) * Math.sqrt(high);
    if (expectedTight(counted, middle) <= budget) high = middle;
    else low = middle;
  }
  return high;
}
