// Calibrated walls. Row j's error since the start stays within τ·shapeⱼ, so the phases' errors do not add up.
// A phase spends most of its dimensions on λ = 0 for the rows most likely to end far off. It then raises τ just until
// the other rows meet the paper's condition, Σ exp(−λⱼ²/K) ≤ c × the dimensions left, where λⱼ√Vⱼ is row j's room.
import { indicesWhere } from "../problem/arrays.js";
import { createRandom } from "../problem/random.js";
import { variancesAt } from "../problem/shapes.js";
import { dotLine, lineLength } from "../problem/sparse.js";
import { holdRows } from "./holding.js";
import type { CalibrationConstants } from "./options.js";
import type { Allowance, Walls } from "./schedule.js";
import type { Walk } from "./state.js";

/** Chosen by the experiment `constants`. A larger held share gives smaller violations for more phases. */
export const CALIBRATION: CalibrationConstants = { heldShare: 0.9, foresight: 2, spread: 0.25, tightShare: 0.5 };

const BISECTIONS = 20;

/** The rows that the condition counts, with rows that are equal up to sign next to each other. */
interface Counted {
  readonly rows: Int32Array;
  /** Equal for equal rows. */
  readonly keys: Float64Array;
  /** The distance from the error to the nearer end of the row's own range: negative once it is outside. */
  readonly rooms: Float64Array;
  /** K·Vⱼ. */
  readonly spreads: Float64Array;
  readonly shapes: Float64Array;
}

export function calibratedWalls(shapes: Float64Array, constants: CalibrationConstants): Walls {
  const { heldShare, foresight, spread, tightShare } = constants;
  let height = 0;
  let probe: Float64Array | undefined;
  return (walk: Walk, allowance: Allowance): void => {
    const { system, errors, rows, isHeld, lowerWalls, upperWalls } = walk;
    const { m, roomBelow, roomAbove } = system;
    const { boost, exact } = allowance;
    const variances = variancesAt(rows, walk.x);
    const rooms = errors.map((error, j) => Math.min(roomAbove[j] - error, roomBelow[j] + error));
    const live = indicesWhere(m, (j) => !exact[j] && variances[j] > 0 && shapes[j] < Infinity && rooms[j] < Infinity);

    const risks = rooms.map((room, j) => (foresight * Math.sqrt(variances[j]) - room) / shapes[j]);
    const riskiest = live.filter((j) => risks[j] > 0).sort((a, b) => risks[b] - risks[a]);
    holdRows(walk, allowance.fixed, riskiest, heldShare / boost);

    probe ??= randomProbe(system.n, walk.fractional);
    const others = live.filter((j) => !isHeld[j]);
    const keys = new Float64Array(m);
    for (const j of others) keys[j] = Math.abs(dotLine(rows, j, probe));
    others.sort((a, b) => keys[a] - keys[b]);
    const spreads = variances.map((variance) => variance * spread * boost);
    const budget = (tightShare * walk.subspace.dimension) / boost;
    height = leastHeight({ rows: others, keys, rooms, spreads, shapes }, height, budget);

    for (let j = 0; j < m; j++) {
      if (exact[j]) continue;
      // A row whose variance has underflowed is not counted above, so it must not block.
      const wall =
        shapes[j] === Infinity || (variances[j] === 0 && lineLength(rows, j) > 0) ? Infinity : height * shapes[j];
      lowerWalls[j] = -roomBelow[j] - wall;
      upperWalls[j] = roomAbove[j] + wall;
    }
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
