// Halving's search: simulated annealing over the signs of d.
import type { Random } from "../../problem/random.js";
import type { Corners } from "./corners.js";

/** The first temperature, as a share of the typical rise of a flip at a local minimum. */
const FIRST_HEAT = 0.3;

/** A rise of this many temperatures is refused with no draw. */
const HOPELESS = 12;

/** The number of variables that the typical rise is taken from, at most. */
const SAMPLE = 4096;

/** Gives each of `moves`, which is |dᵢ| for i = `variables[k]`, its sign. The corners start at d = 0 and end at d. */
export function annealSigns(
  corners: Corners,
  variables: Int32Array,
  moves: Float64Array,
  sweeps: number,
  random: Random,
): void {
  // A greedy pass, in which each variable takes the better sign given those before it.
  for (let k = 0; k < moves.length; k++) {
    const move = random() < 0.5 ? moves[k] : -moves[k];
    moves[k] = sweeps > 0 && corners.rise(variables[k], move) > corners.rise(variables[k], -move) ? -move : move;
    corners.shift(variables[k], moves[k]);
  }
  const sweep = (temperature: number): void => {
    for (let k = 0; k < moves.length; k++) {
      const rise = corners.rise(variables[k], -2 * moves[k]);
      if (rise >= HOPELESS * temperature || (rise > 0 && random() >= Math.exp(-rise / temperature))) continue;
      corners.shift(variables[k], -2 * moves[k]);
      moves[k] = -moves[k];
    }
  };
  if (sweeps > 0) sweep(0);
  const heat = FIRST_HEAT * typicalRise(corners, variables, moves);
  for (let left = sweeps - 2; left >= 0 && heat > 0; left--) sweep((heat * left) / sweeps);
}

/** The geometric mean of the flips' rises, which a few huge ones cannot sway. 0 if no flip raises anything. */
function typicalRise(corners: Corners, variables: Int32Array, moves: Float64Array): number {
  let logSum = 0;
  let count = 0;
  for (let k = 0; k < moves.length; k += Math.ceil(moves.length / SAMPLE)) {
    const rise = corners.rise(variables[k], -2 * moves[k]);
    if (rise <= 0) continue;
    logSum += Math.log(rise);
    count++;
  }
  return count > 0 ? Math.exp(logSum / count) : 0;
}
