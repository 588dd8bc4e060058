// The units whose vᵢ/pᵢ dwarfs the others'. Whether they are drawn decides a total, and a sample cannot show that.
import { gather } from "../../problem/arrays.js";
import type { Variable } from "../columns.js";
import { dominantUnits, MOST_DOMINANT, nth } from "../skew.js";
import type { CheckedDesign } from "./design.js";

export interface Dominant {
  readonly column: string;
  /** Farthest first. */
  readonly units: readonly number[];
}

/** A difference under this share of a value is rounding error. */
const ROUNDING = 1e-9;

/** An ordinary unit is within so many median distances of its stratum's median: about four standard deviations. */
const ORDINARY = 6;

/** Fewer draws than this show little of a stratum's spread. */
const FEW_DRAWS = 10;

/**
 * The columns that have dominant units. A column of categories has them if their weights 1/pᵢ do. With `x`, only that
 * sample is looked at. Each of its units stands for the 1/pᵢ that it was drawn from, so they all vary alike.
 */
export function dominantIn(
  variables: readonly Variable[],
  { y, strata }: Pick<CheckedDesign, "y" | "strata">,
  x?: Uint8Array,
): Dominant[] {
  if (variables.length === 0) return [];
  const chances = x ? y.map((p, i) => (x[i] && p < 1 ? 0.5 : 0)) : y;
  const isOpen = (i: number): boolean => chances[i] > 0 && chances[i] < 1;
  const open = strata.map(({ members }) => (members.every(isOpen) ? members : members.filter(isOpen)));
  const alone = Int32Array.from(
    open.filter((members) => members.length === 1),
    ([i]) => i,
  );
  const groups = [...open, alone].filter((members) => members.length > 1);
  const row = new Float64Array(y.length);
  const codes = new Int32Array(y.length).fill(groups.length);
  for (const [h, members] of groups.entries()) for (let k = 0; k < members.length; k++) codes[members[k]] = h;
  const unitsOf = (variable: Variable): number[] => {
    const values = "values" in variable ? variable.values : undefined;
    for (let i = 0; i < y.length; i++) row[i] = isOpen(i) ? (values ? values[i] : 1) / y[i] : 0;
    if (isCrowd(row, chances, codes, groups.length + 1)) return [];
    // A stratum's size is fixed, so its level adds no error, however far that is from the other strata's.
    const levels = groups.map((members) => levelOf(gather(row, members)));
    for (const [h, members] of groups.entries()) {
      const level = levels[h];
      for (let k = 0; k < members.length; k++) {
        const offset = row[members[k]] - level;
        row[members[k]] = Math.abs(offset) > ROUNDING * Math.abs(level) ? offset : 0;
      }
    }
    const units = dominantUnits(row, chances);
    if (!x || groups.length < 2) return units;
    // A stratum with few draws and large weights outweighs the others, though none of its units is unusual.
    return units.filter((i) => {
      const h = codes[i];
      if (h === groups.length) return true;
      const spread = ORDINARY * levelOf(gather(row, groups[h]).map(Math.abs));
      return Math.abs(row[i]) > Math.max(spread, groups[h].length < FEW_DRAWS ? Math.abs(levels[h]) / 2 : 0);
    });
  };
  return variables
    .filter(({ column }, j) => column !== variables[j - 1]?.column)
    .map((variable) => ({ column: variable.column, units: unitsOf(variable) }))
    .filter(({ units }) => units.length > 0);
}

/**
 * Whether so many units vary within their groups that none can be dominant. This spares most large populations the search.
 * No unit is more than two widths of the row from the others' mean, and leaving one out takes at most its variance times
 * the squared width off their spread.
 */
function isCrowd(row: Float64Array, chances: Float64Array, codes: Int32Array, groups: number): boolean {
  const [masses, sums] = [new Float64Array(groups), new Float64Array(groups)];
  let squares = 0;
  let low = 0;
  let high = 0;
  let heaviest = 0;
  for (let i = 0; i < row.length; i++) {
    const variance = chances[i] * (1 - chances[i]);
    masses[codes[i]] += variance;
    sums[codes[i]] += variance * row[i];
    squares += variance * row[i] * row[i];
    if (row[i] < low) low = row[i];
    if (row[i] > high) high = row[i];
    if (variance > heaviest) heaviest = variance;
  }
  const spread = sums.reduce((rest, sum, h) => (masses[h] > 0 ? rest - sum * (sum / masses[h]) : rest), squares);
  return spread < Infinity && spread > (4 + MOST_DOMINANT * heaviest) * (high - low) ** 2;
}

/** The median. Of two middle values it takes the one nearer to 0, so that of two units the larger stands out. */
function levelOf(values: Float64Array): number {
  const half = values.length >> 1;
  const high = nth(values, half);
  const low = values.length % 2 === 1 ? high : nth(values.subarray(0, half), half - 1);
  return Math.abs(low) < Math.abs(high) ? low : high;
}
