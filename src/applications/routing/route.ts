// Section 3.4: Corollary 2, and Theorem 10 when there are requirements. Solve the path LP, then round it.
import { congestionOf, nextRatio } from "../../lp/paths/network.js";
import { loadsOf } from "../../lp/paths/pricing.js";
import { largest } from "../../problem/arrays.js";
import { checkChoice, checkEffort, checkFields } from "../../problem/checks.js";
import { InfeasibleError, InputError } from "../../problem/errors.js";
import { type OnProgress, stageOf, steadyProgress } from "../../problem/progress.js";
import { createRandom, type Seed } from "../../problem/random.js";
import { checkPaths, toUnits } from "./flows.js";
import { ROUTING_METHODS, type RoutingMethod } from "./methods.js";
import { polishRoutes } from "./polish.js";
import {
  checkSwitch,
  type FractionalPath,
  type Instance,
  type RoutedPath,
  type RoutingProblem,
  toInstance,
} from "./problem.js";
import { type FractionalRouting, relax } from "./relaxation.js";
import { toRemainder } from "./remainder.js";

/** A congestion this close to 1 is 1, and a scaled capacity this close to a whole number is whole. */
const TOLERANCE = 1e-8;

/** The share of the work that progress reports allow for the LP. */
const LP_SHARE = 0.5;

export interface RoundRoutingOptions {
  /** "bansal-nagarajan" (the default), "lottery", "independent", "iterated" or "local-lemma". */
  readonly method?: string;
  /** 1 by default. The same seed gives the same answer. */
  readonly seed?: Seed;
  /** Whether a local search then tries to remove every overload, with any short path. */
  readonly polish?: boolean;
  /** How much work `polish`, `lottery` and `local-lemma` may do, as a multiple of their default. */
  readonly effort?: number;
  /** Hears an estimate of the share of the work that is done, from 0 to 1. */
  readonly onProgress?: OnProgress;
}

export interface RoutingOptions extends RoundRoutingOptions {
  /** If the capacities are too small even for the LP, routes at the least congestion instead of throwing. */
  readonly leastCongestion?: boolean;
}

export interface RoundedRouting {
  /** In the order of their pairs. With requirements, a pair may have several paths, the same one twice, or none. */
  readonly paths: RoutedPath[];
  /** The number of paths on each edge. */
  readonly loads: Float64Array;
  /** The loads before rounding. */
  readonly fractionalLoads: Float64Array;
  /** The largest load minus capacity, or 0 if every capacity holds. */
  readonly maxOverload: number;
  /** The largest load divided by capacity. */
  readonly congestion: number;
}

export interface Routing extends RoundedRouting {
  /** No routing has a smaller `congestion`. It is proved from the LP's prices, on the capacities as given. */
  readonly lpCongestion: number;
  /** Whether the LP's routing has that congestion, so that it is the LP's optimum. If not, the bound holds but is weaker. */
  readonly lpVerified: boolean;
}

/** The capacities are too small even for the LP. Multiplied by `factor`, and by nothing less, they would do. */
export class CapacityError extends InfeasibleError {
  readonly factor: number;

  constructor(factor: number, verified: boolean = true) {
    const amount = verified ? factor : `${factor} or more`;
    super(
      `the capacities are too small even for a fractional routing: the least factor on them that allows one is ${amount}; ` +
        "leastCongestion (--least-congestion) routes at that congestion anyway",
    );
    this.factor = factor;
  }
}

/** Finds a short path for each pair, or as many as the requirements ask for, and overloads the edges little. */
export async function routeShortPaths(problem: RoutingProblem, options: RoutingOptions = {}): Promise<Routing> {
  const method = checkRoutingOptions(options, ["leastCongestion"]);
  const mayScale = checkSwitch(options.leastCongestion, "leastCongestion");
  const instance = toInstance(problem);
  const onProgress = steadyProgress(options.onProgress);
  const { paths, congestion, verified } = await relax(instance, stageOf(onProgress, 0, LP_SHARE));
  const { capacities } = instance.network;
  const fits = congestion <= 1 + TOLERANCE;
  if (!fits && !mayScale) throw new CapacityError(congestion, verified);
  const limits = fits ? capacities : scaledLimits(capacities, congestion);
  const rounding = { ...options, onProgress: stageOf(onProgress, LP_SHARE, 1) };
  const rounded = await roundPaths(instance, paths, limits, method, rounding);
  return { ...rounded, lpCongestion: congestion, lpVerified: verified };
}

/** The first half of `routeShortPaths`: a fractional routing of the least congestion, be it above or below 1. */
export async function fractionalRouting(problem: RoutingProblem): Promise<FractionalRouting> {
  return relax(toInstance(problem));
}

/** The second half of `routeShortPaths`, for any fractional routing that serves the pairs. */
export async function roundRouting(
  problem: RoutingProblem,
  paths: readonly FractionalPath[],
  options: RoundRoutingOptions = {},
): Promise<RoundedRouting> {
  const method = checkRoutingOptions(options);
  const instance = toInstance(problem);
  checkPaths(instance, paths);
  return roundPaths(instance, paths, instance.network.capacities, method, {
    ...options,
    onProgress: steadyProgress(options.onProgress),
  });
}

/** Refuses bad options before any work is done, and gives the method that they name. */
export function checkRoutingOptions(options: RoundRoutingOptions, more: readonly string[] = []): RoutingMethod {
  checkFields(options, "the options", ["method", "seed", "polish", "effort", "onProgress", ...more]);
  const names = ROUTING_METHODS.map(({ name }) => name);
  const { method: name = names[0], effort } = options;
  const method = ROUTING_METHODS[names.indexOf(checkChoice(name, "method", names))];
  createRandom(options.seed);
  const searches = checkSwitch(options.polish, "polish") || method.takesEffort;
  if (effort === undefined) return method;
  checkEffort(effort);
  if (!searches)
    throw new InputError(`the method ${name} cannot take the option effort; add polish, or use lottery or local-lemma`);
  return method;
}

/** Loads are whole, so the least congestion of a true routing is at least the next ratio of a load to a capacity. */
function scaledLimits(capacities: Float64Array, congestion: number): Float64Array {
  const factor = nextRatio(capacities, congestion * (1 - TOLERANCE));
  return capacities.map((capacity) => Math.floor(capacity * factor * (1 + TOLERANCE)));
}

async function roundPaths(
  instance: Instance,
  fractional: readonly FractionalPath[],
  limits: Float64Array,
  method: RoutingMethod,
  { seed, polish, effort = 1, onProgress }: RoundRoutingOptions,
): Promise<RoundedRouting> {
  const { capacities } = instance.network;
  const units = toUnits(instance, fractional);
  const remainder = toRemainder(units, limits, instance.requirements);
  const choosing = { seed, effort, onProgress: stageOf(onProgress, 0, polish ? 0.5 : 1) };
  const x = remainder.columns.length > 0 ? await method.choose(remainder, choosing) : [];
  const chosen = remainder.columns.filter((_, i) => x[i] === 1).map((column) => ({ ...column, flow: 1 }));
  const rounded = [...remainder.whole, ...chosen];
  const search = { random: createRandom(seed, "polish"), effort, onProgress: stageOf(onProgress, 0.5, 1) };
  const routes = polish ? polishRoutes(instance, rounded, limits, search) : rounded;
  onProgress?.(1);
  const loads = loadsOf(capacities.length, [routes]);
  return {
    paths: routes.map(({ pair, edges }) => ({ pair, edges: Array.from(edges) })).sort((a, b) => a.pair - b.pair),
    loads,
    fractionalLoads: loadsOf(capacities.length, units),
    maxOverload: largest(loads.map((load, e) => load - capacities[e])),
    congestion: congestionOf(capacities, loads),
  };
}
