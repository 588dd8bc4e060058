// Cuts a fractional routing into units: one for each path that is asked for, each a distribution over paths.
import type { Column } from "../../lp/paths/pricing.js";
import { badIndex, checkArray, checkObject, indexSet } from "../../problem/checks.js";
import { InputError, show, unexpected } from "../../problem/errors.js";
import type { FractionalPath, Instance } from "./problem.js";

/** Less flow than this is an LP solver's residue. */
const RESIDUE = 1e-7;

/** A set's flow may fall short of what it needs by this much. */
const SHORTFALL = 1e-5;

/** Paths whose flows add up to 1. */
export type Unit = readonly Column[];

/**
 * Takes up to `count` units out of the flows of `stock`, whole paths first so that few units are split. It leaves in
 * the stock what it did not take, and gives fewer units only if the stock runs out.
 */
export function takeUnits(stock: Column[], count: number): Unit[] {
  const units: Unit[] = [];
  for (const column of stock) {
    for (; column.flow >= 1 - RESIDUE && units.length < count; column.flow--) units.push([{ ...column, flow: 1 }]);
  }
  while (units.length < count) {
    const unit: Column[] = [];
    let sum = 0;
    while (sum < 1 - RESIDUE && stock.length > 0) {
      const column = stock[stock.length - 1];
      const flow = Math.min(column.flow, 1 - sum);
      if (flow > RESIDUE) {
        unit.push({ ...column, flow });
        sum += flow;
      }
      column.flow -= flow;
      if (column.flow <= RESIDUE) stock.pop();
    }
    if (sum < 1 - SHORTFALL) break;
    for (const piece of unit) piece.flow /= sum;
    units.push(unit);
  }
  return units;
}

/** Serves the sets from the smallest up, each from the flow that its subsets left. Flow that none needs is dropped. */
export function toUnits({ problem, requirements }: Instance, paths: readonly FractionalPath[]): Unit[] {
  const { sets, owners, parents, order, own, needs } = requirements;
  const stocks: Column[][] = sets.map(() => []);
  for (const { pair, edges, flow } of paths) stocks[owners[pair]]?.push({ pair, edges, flow });
  return Array.from(order.toReversed()).flatMap((s) => {
    const units = takeUnits(stocks[s], own[s]);
    if (units.length < own[s]) {
      const place = problem.requirements ? `requirements[${s}]` : `pairs[${s}]`;
      const sum = paths.reduce((total, { pair, flow }) => (sets[s].includes(pair) ? total + flow : total), 0);
      throw unexpected(`the flow for ${place}`, Number(sum.toPrecision(12)), `at least ${needs[s]}`);
    }
    for (const column of stocks[s]) if (column.flow > RESIDUE) stocks[parents[s]]?.push(column);
    return units;
  });
}

/** Refuses a caller's path unless it is simple, short, on open edges, and joins its pair. */
export function checkPaths({ problem }: Instance, paths: readonly FractionalPath[]): void {
  const { edges, pairs, maxHops, undirected } = problem;
  checkArray(paths, "paths");
  for (let i = 0; i < paths.length; i++) {
    const place = `paths[${i}]`;
    checkObject(paths[i], place, "an object { pair, edges, flow }");
    const { pair, flow } = paths[i];
    if (!Number.isInteger(pair) || !(pair in pairs)) throw badIndex(`${place}.pair`, pair, pairs.length);
    if (!Number.isFinite(flow) || flow < -RESIDUE) throw unexpected(`${place}.flow`, flow, "a number, at least 0");
    const steps = indexSet(paths[i].edges, `${place}.edges`, edges.length);
    if (steps.length > maxHops) throw new InputError(`${place} has ${steps.length} edges; expected at most ${maxHops}`);
    let at = String(pairs[pair].source);
    const visited = new Set([at]);
    for (const [k, e] of steps.entries()) {
      const [from, to] = [String(edges[e].from), String(edges[e].to)];
      const next = from === at ? to : undirected && to === at ? from : undefined;
      if (next === undefined || visited.has(next) || edges[e].capacity === 0) {
        throw unexpected(`${place}.edges[${k}]`, e, `an edge with capacity from ${show(at)} to a node not yet visited`);
      }
      at = next;
      visited.add(at);
    }
    if (at !== String(pairs[pair].sink)) throw unexpected(`the end of ${place}`, at, show(pairs[pair].sink));
  }
}
