// Simulated annealing in sweeps, which halving and the lottery share. Each brings its own moves.

/** The number of variables that the typical rise is taken from, at most. */
const SAMPLE = 4096;

export interface Landscape {
  /** The number of variables that a sweep visits. */
  readonly size: number;
  /** Offers each of them its move, once. */
  sweep(temperature: number): void;
  /** How much the penalties would rise if the k-th of them flipped. */
  rise(k: number): number;
}

/** One sweep downhill, and then the others from `firstHeat` times the typical rise of a flip evenly down to 0. */
export function anneal(landscape: Landscape, sweeps: number, firstHeat: number): void {
  if (sweeps > 0) landscape.sweep(0);
  const heat = firstHeat * typicalRise(landscape);
  for (let left = sweeps - 2; left >= 0 && heat > 0; left--) landscape.sweep((heat * left) / sweeps);
}

/** The geometric mean of the flips' rises, which a few huge ones cannot sway. 0 if no flip raises anything. */
function typicalRise(landscape: Landscape): number {
  let logSum = 0;
  let count = 0;
  for (let k = 0; k < landscape.size; k += Math.ceil(landscape.size / SAMPLE)) {
    const rise = landscape.rise(k);
    if (rise <= 0) continue;
    logSum += Math.log(rise);
    count++;
  }
  return count > 0 ? Math.exp(logSum / count) : 0;
}
