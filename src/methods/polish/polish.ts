// Local search on a 0/1 answer, which is not in the paper and gives up E[x] = y. It aims just below the best largest
// violation so far, mends the rows that are past that aim, and gives more weight to a row each time it resists.
import { dot, indicator, indicesWhere, largest } from "../../problem/arrays.js";
import { holdsOf } from "../../problem/holds.js";
import { type Neighbours, NONE } from "../../problem/polytope.js";
import type { Problem } from "../../problem/problem.js";
import type { OnProgress } from "../../problem/progress.js";
import { type Random, randomIndex } from "../../problem/random.js";
import { transpose } from "../../problem/sparse.js";
import type { System } from "../../problem/system.js";
import { tuned } from "../../walk/options.js";
import { costsOnFace } from "../search/costs.js";
import { POLISH_CONSTANTS, type PolishConstants } from "../search/settings.js";
import { tightLabels, tradesIn, withTrades } from "../search/trades.js";
import { Ledger } from "./ledger.js";
import { Search } from "./search.js";
import { targetsAt } from "./targets.js";

/** The work at effort 1, in nonzeros read: this many passes, capped for large problems, but never under the least. */
const PASSES = 10_000;
const WORK_CAP = 6e7;
const LEAST_PASSES = 100;

/** Knapsack-like rows trap a search for feasibility in cycles, unless this share of its moves is random. */
const FEASIBLE_NOISE = 0.02;

/** A violation this small, in the system's units, is rounding error. */
const NEGLIGIBLE = 1e-9;

export interface PolishSettings {
  /** "violation" lowers the largest violation at no more than the cost of y; "feasible" seeks none, then the least cost. */
  readonly goal: "violation" | "feasible";
  readonly effort?: number;
  readonly search?: Partial<PolishConstants>;
  readonly onProgress?: OnProgress;
  /** Lets any variable move, and keeps the number of ones instead of y's face: one basis is exchanged for another. */
  readonly amongBases?: boolean;
}

/** Improves x in place. It never ends with a larger violation, by the goal's measure, than it had. */
export function polish(
  problem: Pick<Problem, "rows">,
  system: System,
  x: Uint8Array,
  random: Random,
  settings: PolishSettings,
): void {
  const { m, y } = system;
  const { goal, effort = 1, amongBases, onProgress } = settings;
  const { aim: aimShare, knee, weightStep } = tuned(POLISH_CONSTANTS, settings.search);
  const costs = goal === "violation" && !amongBases ? costsOnFace(system) : system.costs;
  const movable = Uint8Array.from(y, (value) => (amongBases || goal === "feasible" || value % 1 > 0 ? 1 : 0));
  const { rows, units, offsets, rooms, shapes } = targetsAt(problem, system, x, movable);
  // An exact row may never get worse. Where feasibility comes first, one that is already violated is there to be mended.
  const hard = indicator(
    m,
    system.exact.filter((j) => goal === "violation" || Math.abs(offsets[j]) <= rooms[j] + NEGLIGIBLE),
  );
  // Ranges that outrank other rows may not get worse either. Those that hold are hard, and the others have a cap.
  const caps = new Float64Array(m).fill(Infinity);
  for (const j of goal === "violation" ? outrankingRanges(system, shapes) : []) {
    caps[j] = Math.abs(offsets[j]) - rooms[j];
    if (caps[j] <= NEGLIGIBLE) hard[j] = 1;
  }
  const weights = shapes.map((shape, j) => (hard[j] ? 0 : 1 / (shape * shape)));
  const variables = indicesWhere(x.length, (i) => movable[i] === 1);
  const labels = system.polytope && !amongBases ? tightLabels(system.polytope, y) : undefined;
  const market = { rows, shapes, variables, labels, held: indicesWhere(m, (j) => hard[j] === 1) };
  const trades = goal === "violation" ? tradesIn(market, random) : undefined;
  const ledger = new Ledger(withTrades(transpose(rows), trades), offsets, weights, hard);
  const violationOf = (j: number): number => Math.max(0, Math.abs(ledger.offset(j)) - rooms[j]);
  for (let j = 0; j < m; j++) if (hard[j]) ledger.aim(j, rooms[j], rooms[j] + violationOf(j) + NEGLIGIBLE);
  // With no tolerances, no row may pass the largest violation at the start, in the caller's own units.
  const ceiling = system.tolerances ? Infinity : largest(units.map((unit, j) => unit * violationOf(j)));

  const search = new Search({
    rows,
    ledger,
    x,
    movable,
    variables,
    trades,
    costs,
    neighbours: neighboursOf(system, x, amongBases),
    random,
    noise: goal === "feasible" ? FEASIBLE_NOISE : 0,
  });
  if (costs && goal === "violation") search.costLimit = Math.max(search.cost, dot(costs, y));

  // The best answer so far has the least largest violation, `worst`, and then the fewest rows past the aim below it.
  const { softOver } = ledger;
  let worst = 0;
  let fewestOver = 0;
  const allowed = (j: number, share: number): number =>
    shapes[j] < Infinity ? Math.min(share * worst * shapes[j], ceiling / units[j], caps[j]) + NEGLIGIBLE / 2 : Infinity;

  /** Aims below x's violations. Says whether there is anything left to aim for. */
  const aimLower = (): boolean => {
    ledger.work += 4 * m;
    worst = largest(shapes.map((shape, j) => (!hard[j] && violationOf(j) > NEGLIGIBLE ? violationOf(j) / shape : 0)));
    for (let j = 0; j < m; j++) {
      const aim = allowed(j, aimShare);
      if (!hard[j]) ledger.aim(j, rooms[j] + (goal === "violation" && aim < Infinity ? knee * aim : 0), rooms[j] + aim);
    }
    fewestOver = softOver.size;
    if (worst > 0) return true;
    if (!costs || goal === "violation") return false;
    search.costLimit = search.cost - NEGLIGIBLE * (Math.abs(search.cost) + largest(costs.map(Math.abs)) || 1);
    return true;
  };

  const isBetter = (): boolean => {
    if (!search.sound || softOver.size >= Math.max(1, fewestOver)) return false;
    for (let k = 0; k < softOver.size; k++, ledger.work++) {
      if (violationOf(softOver.members[k]) > allowed(softOver.members[k], 1)) return false;
    }
    return true;
  };

  const size = rows.indices.length + m + x.length;
  const budget = effort * Math.max(Math.min(PASSES * size, WORK_CAP), LEAST_PASSES * size);
  for (let going = aimLower(); going && ledger.work < budget; ) {
    const j = softOver.size > 0 ? softOver.members[randomIndex(random, softOver.size)] : NONE;
    if (!search.move(j) && j !== NONE) ledger.addWeight(j, (goal === "violation" ? weightStep : 1) * weights[j]);
    onProgress?.(ledger.work / budget);
    if (!isBetter()) continue;
    search.flipped.clear();
    fewestOver = softOver.size;
    if (fewestOver === 0) going = aimLower();
  }
  for (const i of search.flipped) x[i] ^= 1;
}

/** The rows that must hold, if any row that can move need not. */
function outrankingRanges(system: System, shapes: Float64Array): Int32Array {
  const { rows, ranks } = holdsOf(system);
  return shapes.some((shape, j) => shape < Infinity && ranks[j] < 0)
    ? rows.filter((j) => system.ranged[j])
    : new Int32Array(0);
}

function neighboursOf({ polytope, y }: System, x: Uint8Array, amongBases?: boolean): Neighbours | undefined {
  const neighbours = polytope?.neighbours(x, amongBases ? undefined : y);
  if (!neighbours || !amongBases) return neighbours;
  return {
    allows: (leaving: number, entering: number): boolean =>
      leaving !== NONE && entering !== NONE && neighbours.allows(leaving, entering),
    apply: (leaving: number, entering: number): void => neighbours.apply(leaving, entering),
  };
}
