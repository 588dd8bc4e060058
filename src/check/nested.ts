// Checks a controlled rounding: values, and their sums over two families of sets, against those that they came from.
import { approximate, type Fraction, loadExact } from "./exact.js";
import { neighbourTest } from "./units.js";
import { eachEntry, finding, measure, type Verdict, verdict } from "./verdict.js";

type Pair<Item> = readonly [Item, Item];

export interface GivenValues {
  readonly values: ArrayLike<number>;
  readonly families: Pair<readonly ArrayLike<number>[]>;
  /** What a fault calls value i, and set s of family f. */
  valueName?(i: number): string;
  setName?(f: number, s: number): string;
}

/** A sum that is left out, or null, is not stated. */
export interface NestedAnswer {
  readonly values: ArrayLike<number>;
  readonly sums?: Pair<ArrayLike<number | null | undefined>>;
  readonly total?: number | null;
}

export interface NestedRules {
  readonly base?: number;
  /** Whether to verify that no other such rounding changes the cells less. */
  readonly nearest?: boolean;
  readonly scaleTo?: number;
}

/** A cell or a total, in multiples of the base. */
interface Entry {
  readonly before: Fraction;
  readonly after: Fraction;
}

/** The gain from a change is rounded down to this many parts of the base, so that the search adds whole numbers. */
const PARTS = 10n ** 10n;
/** A cycle of changes must save more than this many parts a cell, since the rounding compares cells to nine places. */
const LEAST_GAIN = 10;

export function checkNested(given: GivenValues, answer: NestedAnswer, rules: NestedRules = {}): Verdict {
  const { values, families, valueName = (i) => `value ${i + 1}` } = given;
  const { setName = (f, s) => `set ${s + 1} of family ${f + 1}` } = given;
  const shape = eachEntry("there is a number for each cell", answer.values, values.length, () => true);
  if (!shape.holds) return verdict([shape]);

  const exact = loadExact();
  const isNeighbour = neighbourTest(exact);
  const base = exact(rules.base ?? 1);
  const sets = [...families[0], ...families[1], Int32Array.from(values, (_, i) => i)];
  const [offset, last] = [families[0].length, sets.length - 1];
  const [before, after] = [values, answer.values].map((list) => Array.from(list, (value) => exact(value)));
  const [owed, found] = [before, after].map((terms) =>
    sets.map((set) => Array.from(set).reduce((sum, i) => sum.add(terms[i]), exact(0))),
  );
  if (rules.scaleTo !== undefined && !owed[last].gt(0)) {
    return verdict([finding("the table can be scaled", [`its cells add up to ${approximate(owed[last])}`])]);
  }
  const step = rules.scaleTo === undefined ? base : base.mul(owed[last]).div(exact(rules.scaleTo));
  const entry = (was: Fraction, is: Fraction): Entry => ({
    before: step.equals(1) ? was : was.div(step),
    after: base.equals(1) ? is : is.div(base),
  });
  const inner = before.map((value, i) => entry(value, after[i]));
  const outer = owed.map((sum, s) => entry(sum, found[s]));
  const totalName = (s: number): string =>
    s === last ? "the grand total" : `the total of ${s < offset ? setName(0, s) : setName(1, s - offset)}`;
  const strays = (entries: readonly Entry[], nameOf: (k: number) => string): string[] =>
    entries.flatMap((one, k) => {
      if (isNeighbour(one.after, one.before)) return [];
      return [`${nameOf(k)} went from ${approximate(one.before.mul(base))} to ${approximate(one.after.mul(base))}`];
    });
  const findings = [
    finding(`every cell is at a neighbouring multiple of ${rules.base ?? 1}`, strays(inner, valueName)),
    finding("so is each row's total, each column's, each group's and the grand total", strays(outer, totalName)),
  ];
  const stated = [...families.flatMap((family, f) => family.map((_, s) => answer.sums?.[f][s])), answer.total];
  if (stated.some((value) => typeof value === "number")) {
    const faults = stated.flatMap((value, s) =>
      typeof value !== "number" || found[s].equals(exact(value))
        ? []
        : [`${totalName(s)} is given as ${value}, but its cells add up to ${approximate(found[s])}`],
    );
    findings.push(finding("each stated total is the sum of its cells", faults));
  }
  if (rules.nearest && findings.every(({ holds }) => holds)) {
    const edges = edgesOf(given);
    const better = edges ? betterCells(inner, outer, edges, isNeighbour).map(valueName) : [];
    const faults =
      better.length > 0 ? [`it is less with these rounded the other way: ${better.slice(0, 20).join("; ")}`] : [];
    if (!edges) faults.push("that cannot be verified, as two sets of one family cross");
    findings.push(finding("no other such rounding has a smaller total change", faults));
  }
  const change = inner.reduce((sum, one) => sum.add(one.after.sub(one.before).abs()), exact(0));
  return verdict(findings, [measure("grand total", found[last]), measure("total change", change.mul(base))]);
}

/**
 * The two nodes that each value, each set and the grand total join in a network: flow runs from node 0 down the first
 * family, along the values, up the second family to node 1, and back. The sets are the nodes from 2 on. There is no such network
 * if two sets of one family cross.
 */
function edgesOf({ values, families }: GivenValues): Pair<number>[] | undefined {
  let isLaminar = true;
  const [first, second] = families.map((sets, f) => {
    const innermost = new Array<number>(values.length).fill(f);
    const edges = new Array<Pair<number>>(sets.length);
    for (const s of Array.from(sets.keys()).sort((a, b) => sets[b].length - sets[a].length)) {
      const [members, node] = [Array.from(sets[s]), 2 + f * families[0].length + s];
      const outer = innermost[members[0]] ?? f;
      isLaminar &&= members.every((i) => innermost[i] === outer);
      for (const i of members) innermost[i] = node;
      edges[s] = f === 0 ? [outer, node] : [node, outer];
    }
    return { innermost, edges };
  });
  const ofValues = first.innermost.map((node, i): Pair<number> => [node, second.innermost[i]]);
  return isLaminar ? [...ofValues, ...first.edges, ...second.edges, [1, 0]] : undefined;
}

/**
 * Any other rounding differs from this one by cycles of entries that go to their other neighbour. This gives the cells
 * of a cycle that lowers the total change, or none if there is no such cycle, by Bellman and Ford's search.
 */
function betterCells(
  cells: readonly Entry[],
  totals: readonly Entry[],
  edges: readonly Pair<number>[],
  isNeighbour: (found: Fraction, expected: Fraction) => boolean,
): number[] {
  const nodeCount = totals.length + 1;
  const moves = [...cells, ...totals].flatMap(({ before, after }, k) => {
    const [from, to] = edges[k];
    const rises = after.lt(before);
    if (!isNeighbour(after.add(rises ? 1 : -1), before)) return [];
    const { n, d } = after.sub(before);
    const cost = k < cells.length ? Number(PARTS - (2n * n * PARTS) / d) + LEAST_GAIN : 0;
    return [{ k, from: rises ? from : to, to: rises ? to : from, cost }];
  });
  const distances = new Float64Array(nodeCount);
  const via = new Int32Array(nodeCount).fill(-1);
  for (let hasMoved = true; hasMoved; ) {
    hasMoved = false;
    for (let m = 0; m < moves.length; m++) {
      const { from, to, cost } = moves[m];
      if (distances[from] + cost >= distances[to]) continue;
      distances[to] = distances[from] + cost;
      via[to] = m;
      hasMoved = true;
    }
    // A cycle among the moves that last lowered each node has a negative cost, and one appears if any exists.
    const seenFrom = new Int32Array(nodeCount).fill(-1);
    for (let start = 0; start < nodeCount; start++) {
      let v = start;
      for (; seenFrom[v] < 0 && via[v] >= 0; v = moves[via[v]].from) seenFrom[v] = start;
      if (seenFrom[v] !== start) continue;
      const cycle = [moves[via[v]]];
      for (let u = cycle[0].from; u !== v; u = moves[via[u]].from) cycle.push(moves[via[u]]);
      return cycle.map(({ k }) => k).filter((k) => k < cells.length);
    }
  }
  return [];
}
