// Halving's search: annealing over the signs of d.
import type { Random } from "../../problem/random.js";
import { anneal } from "../search/annealing.js";
import type { Corners } from "./corners.js";

/** A rise of this many temperatures is refused with no draw. */
const HOPELESS = 12;

interface Cooling {
  readonly sweeps: number;
  readonly heat: number;
  onSweep(): void;
}

/** Gives each of `moves`, which is |dᵢ| for i = `variables[k]`, its sign. The corners start at d = 0 and end at d. */
export function annealSigns(
  corners: Corners,
  variables: Int32Array,
  moves: Float64Array,
  { sweeps, heat, onSweep }: Cooling,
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
    onSweep();
  };
  anneal({ size: moves.length, sweep, rise: (k: number) => corners.rise(variables[k], -2 * moves[k]) }, sweeps, heat);
}
