// A first-order method for the path LP: the augmented Lagrangian, minimised by shifting flow between two paths at a
// time. It soon comes close to the optimum, with a proof of how close, where the simplex method would take minutes.
import { congestionOf } from "./network.js";
import { type Bounds, type Column, isWithin, loadsOf, type PathProgram, type Pool, type Pricer } from "./pricing.js";

// The budget, as a share of the total load, starts large so that pricing sees all the crowded regions at once.
const FIRST_BUDGET = 0.5;
const LAST_BUDGET = 0.01;
const COOLING = 0.8;
/** Between two searches for new paths, the multipliers are updated this often, each time after `SWEEPS` sweeps. */
const UPDATES = 4;
const SWEEPS = 2;

/**
 * Edge e has the price max(0, pressureₑ − level), where pressureₑ = multiplierₑ + loadₑ / capacityₑ. The level stands
 * for λ, and is such that Σ price · capacity equals the budget. A large budget prices many edges, and a small one few.
 */
interface State {
  readonly capacities: Float64Array;
  /** 1 / capacity, or 0 for an edge that is never priced. */
  readonly slopes: Float64Array;
  readonly pressures: Float64Array;
  /** Scratch for `shift`. The signs are all 0 between calls. */
  readonly signs: Int8Array;
  readonly changed: Int32Array;
  level: number;
}

/** Improves the flows of the pool, for `rounds` searches or until the bounds are within `gap` of each other. */
export function balance({ network }: PathProgram, pool: Pool, price: Pricer, gap: number, rounds: number): Bounds {
  const { capacities } = network;
  const m = capacities.length;
  const slopes = capacities.map((capacity) => (capacity > 0 ? 1 / capacity : 0));
  let loads = loadsOf(m, pool);
  const pressures = loads.map((load, e) => load * slopes[e]);
  const state = { capacities, slopes, pressures, signs: new Int8Array(m), changed: new Int32Array(m), level: 0 };
  const total = loads.reduce((sum, load, e) => (slopes[e] > 0 ? sum + load : sum), 0);
  const bounds = { lower: 0, upper: congestionOf(capacities, loads) };
  let share = FIRST_BUDGET;
  setLevel(state, share * total);
  for (let round = 0; round < rounds && !isWithin(bounds, gap); round++) {
    bounds.lower = Math.max(bounds.lower, price(pool, pricesOf(state)));
    const split = pool.filter((columns) => columns.length > 1);
    for (let update = 1; update <= UPDATES; update++) {
      for (let sweep = 0; sweep < SWEEPS; sweep++) {
        for (const columns of split) equalise(state, columns);
        setLevel(state, share * total);
      }
      const cooling = update === UPDATES ? Math.max(COOLING, LAST_BUDGET / share) : 1;
      const multipliers = pricesOf(state);
      loads = loadsOf(m, pool);
      for (let e = 0; e < m; e++) pressures[e] = cooling * multipliers[e] + loads[e] * slopes[e];
      share *= cooling;
      setLevel(state, share * total);
    }
    for (let k = 0; k < pool.length; k++) if (pool[k].length > 1) pool[k] = pool[k].filter(({ flow }) => flow > 0);
    bounds.upper = congestionOf(capacities, loads);
  }
  return bounds;
}

function pricesOf({ pressures, level }: State): Float64Array {
  return pressures.map((pressure) => Math.max(0, pressure - level));
}

/** Solves Σ capacity · price = budget for a level of at least 0, by Newton's method, which only rises and so ends. */
function setLevel(state: State, budget: number): void {
  const { capacities, pressures } = state;
  for (let next = 0; ; ) {
    state.level = next;
    let weight = 0;
    let sum = 0;
    for (let e = 0; e < pressures.length; e++) {
      if (pressures[e] <= state.level || capacities[e] === Infinity) continue;
      weight += capacities[e];
      sum += capacities[e] * pressures[e];
    }
    next = (sum - budget) / weight;
    if (!(next > state.level)) return;
  }
}

/** Shifts flow from each path of a commodity to its cheapest. */
function equalise(state: State, columns: readonly Column[]): void {
  const { pressures, level } = state;
  let best = columns[0];
  let least = Infinity;
  let most = 0;
  for (const column of columns) {
    let cost = 0;
    for (const e of column.edges) if (pressures[e] > level) cost += pressures[e] - level;
    if (column.flow > 0 && cost > most) most = cost;
    if (cost < least) {
      least = cost;
      best = column;
    }
  }
  if (most > least) for (const column of columns) if (column !== best && column.flow > 0) shift(state, column, best);
}

/** Moves flow until the two paths cost the same: a Newton step, cut back by a secant step if it went too far. */
function shift({ slopes, pressures, signs, changed, level }: State, from: Column, to: Column): void {
  let count = 0;
  for (const e of from.edges) signs[e]--;
  for (const e of to.edges) if (++signs[e] !== 0) changed[count++] = e;
  for (const e of from.edges) if (signs[e] !== 0) changed[count++] = e;
  let gain = 0;
  let curvature = 0;
  for (let k = 0; k < count; k++) {
    const e = changed[k];
    if (pressures[e] <= level) continue;
    gain -= signs[e] * (pressures[e] - level);
    curvature += slopes[e];
  }
  let amount = 0;
  if (gain > 0) {
    amount = Math.min(from.flow, gain / curvature);
    let loss = 0;
    for (let k = 0; k < count; k++) {
      const e = changed[k];
      loss += signs[e] * Math.max(0, pressures[e] + signs[e] * amount * slopes[e] - level);
    }
    if (loss > 0) amount *= gain / (gain + loss);
  }
  from.flow -= amount;
  to.flow += amount;
  for (let k = 0; k < count; k++) {
    const e = changed[k];
    pressures[e] += signs[e] * amount * slopes[e];
    signs[e] = 0;
  }
}
