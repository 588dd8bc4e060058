// Halving, which is not in the paper. Footnote 2's box has corners x ± d with |dᵢ| = min(xᵢ, 1 − xᵢ). A round chooses
// the signs of d by annealing, so that both corners have small errors, and one fair coin then picks a corner.
// So E[x] = y whatever the search does, and each variable becomes whole with probability at least ½ a round.
import { withWorkspace } from "../../linalg/workspace.js";
import { fractionalOf } from "../../problem/arrays.js";
import type { Random } from "../../problem/random.js";
import { type System, snapped } from "../../problem/system.js";
import { tuned } from "../../walk/options.js";
import type { Method, MethodOptions } from "../method.js";
import { HALVING_CONSTANTS } from "../search/settings.js";
import { Corners } from "./corners.js";
import { annealSigns } from "./signs.js";

/** A round's sweeps: as many as this many nonzeros buy, within these limits, all times the effort. */
const WORK = 1.2e7;
const LEAST_SWEEPS = 20;
const MOST_SWEEPS = 200;

export const halving: Method = {
  name: "halving",
  summary: "near-linear, for millions of variables: a search picks a diagonal of a box, and a coin its end",
  unbiased: true,
  honours: ["tolerances"],
  options: ["effort", "search"],
  round(system: System, random: Random, { effort = 1, search, onProgress }: MethodOptions): Uint8Array {
    const x = system.y.slice();
    const affordable = WORK / system.rows.indices.length;
    const sweeps = Math.ceil(effort * Math.min(MOST_SWEEPS, Math.max(LEAST_SWEEPS, affordable)));
    const { heat } = tuned(HALVING_CONSTANTS, search);
    withWorkspace(Corners.doubles(system), search?.kernels ?? "simd", (space) => {
      const corners = new Corners(space, system);
      let variables = fractionalOf(x);
      // The rounds' sizes add up to about twice the first.
      const visits = 2 * sweeps * variables.length;
      let visited = 0;
      const onSweep = (): void => {
        visited += variables.length;
        onProgress?.(visited / visits);
      };
      while (variables.length > 0) {
        const moves = new Float64Array(variables.length);
        for (let k = 0; k < moves.length; k++) moves[k] = Math.min(x[variables[k]], 1 - x[variables[k]]);
        annealSigns(corners, variables, moves, { sweeps, heat, onSweep }, random);
        const coin = random() < 0.5 ? 1 : -1;
        for (let k = 0; k < moves.length; k++) x[variables[k]] = snapped(x[variables[k]] + coin * moves[k]);
        variables = variables.filter((i) => x[i] > 0 && x[i] < 1);
        corners.choose(coin, variables);
      }
    });
    return Uint8Array.from(x);
  },
};
