// Controlled rounding: every cell of a table, and every total, goes to a neighbouring multiple of a base.
import { type RoundOptions, round } from "../../../methods/round.js";
import { range } from "../../../problem/arrays.js";
import { checkArray, checkFields } from "../../../problem/checks.js";
import { InputError, unexpected } from "../../../problem/errors.js";
import { steadyProgress } from "../../../problem/progress.js";
import { createRandom, type Random } from "../../../problem/random.js";
import { multiplier, neighbours, split, splitScaled, total } from "../multiples.js";
import { roundByCycles } from "./cycles.js";
import { roundToNearest } from "./nearest.js";
import { marginsOf, networkOf } from "./network.js";

export interface TableRoundingOptions extends Pick<RoundOptions, "seed" | "method" | "effort" | "onProgress"> {
  /** Cells and totals become multiples of this. 1 by default. */
  readonly base?: number;
  /** The rounding with the least total change of the cells, in place of a random one with no bias. */
  readonly nearest?: boolean;
  /** First scales the cells so that they add up to this, such as 100 for percentages. */
  readonly scaleTo?: number;
}

/** The totals are those of the rounded cells. */
export interface RoundedTable<Cell extends number | null = number> {
  readonly cells: Cell[][];
  readonly rowTotals: number[];
  readonly columnTotals: number[];
  readonly total: number;
  /** The sum over the cells of |rounded − given|. */
  readonly totalChange: number;
  /** The largest such change, of a cell or of a total. It is below the base. */
  readonly maxViolation: number;
}

/** Rounds a table so that it still adds up. A cell that is null is empty, and stays so. */
export function roundTable(cells: readonly ArrayLike<number>[], options?: TableRoundingOptions): RoundedTable;
export function roundTable(
  cells: readonly ArrayLike<number | null>[],
  options?: TableRoundingOptions,
): RoundedTable<number | null>;
export function roundTable(
  cells: readonly ArrayLike<number | null>[],
  options: TableRoundingOptions = {},
): RoundedTable<number | null> {
  checkOptions(options);
  const { base = 1, scaleTo } = options;
  const values = flatten(cells);
  const [height, width] = [cells.length, cells[0].length];
  const { floors, fractions } = scaleTo === undefined ? split(values, base) : splitScaled(values, scaleTo, base);
  checkMagnitude(floors, base);
  const onProgress = steadyProgress(options.onProgress);
  const ups = roundFractions(fractions, width, createRandom(options.seed, "table"), { ...options, onProgress });
  onProgress?.(1);

  const times = multiplier(base);
  const counts = floors.map((floor, i) => floor + ups[i]);
  const changes = fractions.map((fraction, i) => ups[i] - fraction);
  const totals = Array.from(marginsOf(counts, width), times);
  const farthest = (most: number, change: number): number => Math.max(most, Math.abs(change));
  return {
    cells: Array.from(cells, (row, r) => {
      const rounded = new Array<number | null>(width);
      for (let c = 0; c < width; c++) rounded[c] = row[c] === null ? null : times(counts[r * width + c]);
      return rounded;
    }),
    rowTotals: totals.slice(0, height),
    columnTotals: totals.slice(height, -1),
    total: totals[height + width],
    totalChange: base * total(changes.map(Math.abs)),
    maxViolation: base * marginsOf(changes, width).reduce(farthest, changes.reduce(farthest, 0)),
  };
}

/** 0 or 1 for each cell of a table of fractions, listed row by row, with each total at its floor or ceiling. */
export function roundFractions(
  fractions: Float64Array,
  width: number,
  random: Random,
  options: TableRoundingOptions = {},
): Uint8Array {
  const { nearest, method, seed, effort, onProgress } = options;
  if (method !== undefined) return roundByMethod(fractions, width, { method, seed, effort, onProgress });
  const network = networkOf(fractions, width);
  const flows = nearest ? roundToNearest(network, onProgress) : roundByCycles(network, random, onProgress);
  const ups = Uint8Array.from(fractions.map(Math.round));
  for (let e = 0; e < network.cells.length; e++) ups[network.cells[e]] = flows[e];
  return ups;
}

/** The same problem as rows for `round`: far slower, but any method that holds exact rows can take it. */
function roundByMethod(y: Float64Array, width: number, options: RoundOptions): Uint8Array {
  const height = y.length / width;
  const lines = [
    ...Array.from(range(height), (r) => range(width).map((c) => r * width + c)),
    ...Array.from(range(width), (c) => range(height).map((r) => r * width + c)),
    range(y.length),
  ];
  const margins = marginsOf(y, width);
  const rows = lines.map((indices, j) => ({ indices, ...neighbours(margins[j]) }));
  const { x, maxViolation } = round({ y, rows }, { ...options, exact: range(rows.length) });
  if (maxViolation > 0) throw new InputError("this method let a total of the table give way; leave the method out");
  return x;
}

function checkOptions(options: TableRoundingOptions): void {
  checkFields(options, "the options", ["base", "nearest", "scaleTo", "seed", "method", "effort", "onProgress"]);
  const { base = 1, nearest = false, scaleTo = 1, method, effort } = options;
  for (const [name, value] of Object.entries({ base, scaleTo })) {
    if (!(Number.isFinite(value) && value > 0)) throw unexpected(name, value, "a number above 0");
  }
  if (typeof nearest !== "boolean") throw unexpected("nearest", nearest, "true or false");
  if (nearest && method !== undefined) throw new InputError("nearest is found exactly, by no method; leave one out");
  if (effort !== undefined && method === undefined) {
    throw new InputError("a table takes the option effort only with a method that searches; leave effort out");
  }
}

/** The cells row by row, with 0 for an empty one. */
function flatten(cells: readonly ArrayLike<number | null>[]): Float64Array {
  checkArray(cells, "cells");
  if (cells.length > 0) checkArray(cells[0], "cells[0]");
  const width = cells[0]?.length ?? 0;
  if (width === 0) throw new InputError("the table has no cells; expected a list of rows, each a list of numbers");
  const values = new Float64Array(cells.length * width);
  for (let r = 0; r < cells.length; r++) {
    const row = cells[r];
    checkArray(row, `cells[${r}]`, width);
    for (let c = 0; c < width; c++) {
      const cell = row[c];
      if (cell !== null && !Number.isFinite(cell))
        throw unexpected(`cells[${r}][${c}]`, cell, "a finite number or null");
      values[r * width + c] = cell ?? 0;
    }
  }
  return values;
}

/** Past 15 digits a number no longer holds every multiple, and the rounded table would not add up. */
function checkMagnitude(floors: Float64Array, base: number): void {
  const digits = Number(base.toExponential().replace(/\.|e.*/g, ""));
  const size = floors.reduce((sum, floor) => sum + Math.abs(floor), 0);
  if (size * (digits < 1e6 ? digits : 1) < 1e15) return;
  throw new InputError(`the table's totals need more than 15 digits as multiples of ${base}; use a larger base`);
}
