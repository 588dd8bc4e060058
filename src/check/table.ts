// Checks a rounded table against the table that it came from.
import type { TableAnswer } from "../formats/job-answers.js";
import { approximate, type Exact, type Fraction, loadExact } from "./exact.js";
import { neighbourTest } from "./units.js";
import { type Finding, finding, measure, type Verdict, verdict } from "./verdict.js";

export interface GivenTable {
  /** Null is an empty cell. */
  readonly cells: readonly ArrayLike<number | null>[];
  readonly rowNames?: readonly string[];
  readonly columnNames?: readonly string[];
}

export interface TableRules {
  readonly base?: number;
  /** Whether to verify that no other such rounding changes the cells less. */
  readonly nearest?: boolean;
  readonly scaleTo?: number;
}

/** A cell or a total, in multiples of the base, and the two nodes of the table's network that it joins. */
interface Entry {
  readonly from: number;
  readonly to: number;
  readonly before: Fraction;
  readonly after: Fraction;
}

/** The gain from a change is rounded down to this many parts of the base, so that the search adds whole numbers. */
const PARTS = 10n ** 10n;
/** A cycle of changes must save more than this many parts a cell, since the rounding compares cells to nine places. */
const LEAST_GAIN = 10;

export function checkTable(table: GivenTable, answer: TableAnswer, rules: TableRules = {}): Verdict {
  const { cells, rowNames, columnNames } = table;
  const [height, width] = [cells.length, cells[0].length];
  const rowName = (r: number): string => rowNames?.[r] ?? `row ${r + 1}`;
  const columnName = (c: number): string => columnNames?.[c] ?? `column ${c + 1}`;
  const shape = shapeFinding(table, answer, (r, c) => `${rowName(r)}, ${columnName(c)}`);
  if (!shape.holds) return verdict([shape]);

  const exact = loadExact();
  const isNeighbour = neighbourTest(exact);
  const base = exact(rules.base ?? 1);
  const [before, after] = [cells, answer.cells].map((rows) =>
    rows.map((row) => Array.from(row, (cell) => exact(cell ?? 0))),
  );
  const [given, found] = [before, after].map((rows) => totalsOf(exact, rows));
  const grand = given[height + width];
  if (rules.scaleTo !== undefined && !grand.gt(0)) {
    return verdict([finding("the table can be scaled", [`its cells add up to ${approximate(grand)}`])]);
  }
  const step = rules.scaleTo === undefined ? base : base.mul(grand).div(exact(rules.scaleTo));
  const entry = (from: number, to: number, was: Fraction, is: Fraction): Entry => ({
    from,
    to,
    before: step.equals(1) ? was : was.div(step),
    after: base.equals(1) ? is : is.div(base),
  });
  const [source, sink] = [height + width, height + width + 1];
  const inner = before.flatMap((row, r) => row.map((cell, c) => entry(r, height + c, cell, after[r][c])));
  const outer = given.map((sum, v) =>
    v < height
      ? entry(source, v, sum, found[v])
      : entry(v < source ? v : sink, v < source ? sink : source, sum, found[v]),
  );
  const cellName = (k: number): string => `${rowName(Math.floor(k / width))}, ${columnName(k % width)}`;
  const totalName = (v: number): string =>
    v === source ? "the grand total" : `the total of ${v < height ? rowName(v) : columnName(v - height)}`;
  const strays = (entries: readonly Entry[], nameOf: (k: number) => string): string[] =>
    entries.flatMap((one, k) => {
      if (isNeighbour(one.after, one.before)) return [];
      return [`${nameOf(k)} went from ${approximate(one.before.mul(base))} to ${approximate(one.after.mul(base))}`];
    });
  const findings = [
    shape,
    finding(`every cell is at a neighbouring multiple of ${rules.base ?? 1}`, strays(inner, cellName)),
    finding("so is each row's total, each column's and the grand total", strays(outer, totalName)),
  ];
  const stated = [
    ...Array.from({ length: height }, (_, r) => answer.rowTotals?.[r]),
    ...Array.from({ length: width }, (_, c) => answer.columnTotals?.[c]),
    answer.total,
  ];
  if (stated.some((value) => typeof value === "number")) {
    const faults = stated.flatMap((value, v) =>
      typeof value !== "number" || found[v].equals(exact(value))
        ? []
        : [`${totalName(v)} is given as ${value}, but its cells add up to ${approximate(found[v])}`],
    );
    findings.push(finding("each stated total is the sum of its cells", faults));
  }
  if (rules.nearest && findings.every(({ holds }) => holds)) {
    const better = betterCells(inner, outer, sink + 1, isNeighbour).map(cellName);
    const faults =
      better.length > 0 ? [`it is less with these rounded the other way: ${better.slice(0, 20).join("; ")}`] : [];
    findings.push(finding("no other such rounding has a smaller total change", faults));
  }
  const change = inner.reduce((sum, one) => sum.add(one.after.sub(one.before).abs()), exact(0));
  return verdict(findings, [measure("grand total", found[source]), measure("total change", change.mul(base))]);
}

function shapeFinding({ cells }: GivenTable, answer: TableAnswer, nameOf: (r: number, c: number) => string): Finding {
  const claim = "the table has the same shape, and the same empty cells";
  if (answer.cells.length !== cells.length)
    return finding(claim, [`it has ${answer.cells.length} rows, not ${cells.length}`]);
  const faults = answer.cells.flatMap((row, r) => {
    if (row.length !== cells[r].length) return [`row ${r + 1} has ${row.length} cells, not ${cells[r].length}`];
    const fits = (cell: number | null, c: number): boolean =>
      cells[r][c] === null ? cell === null : Number.isFinite(cell);
    return row.flatMap((cell, c) => (fits(cell, c) ? [] : [`${nameOf(r, c)} is ${cell ?? "empty"}`]));
  });
  return finding(claim, faults);
}

/** Those of the rows, then those of the columns, then the grand total. */
function totalsOf(exact: Exact, rows: readonly (readonly Fraction[])[]): Fraction[] {
  const sum = (terms: readonly Fraction[]): Fraction => terms.reduce((so, term) => so.add(term), exact(0));
  const ofRows = rows.map(sum);
  return [...ofRows, ...rows[0].map((_, c) => sum(rows.map((row) => row[c]))), sum(ofRows)];
}

/**
 * Any other rounding differs from this one by cycles of entries that go to their other neighbour. This gives the cells
 * of a cycle that lowers the total change, or none if there is no such cycle, by Bellman and Ford's search.
 */
function betterCells(
  cells: readonly Entry[],
  totals: readonly Entry[],
  nodeCount: number,
  isNeighbour: (found: Fraction, expected: Fraction) => boolean,
): number[] {
  const moves = [...cells, ...totals].flatMap(({ from, to, before, after }, k) => {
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
