// The words and tables that describe a sample, in the terminal and in the report.
import { type Group, groupsOf, nameOf } from "../../../applications/columns.js";
import { type BalancedTotal, type Sample, scaledError } from "../../../applications/surveys/sampling.js";
import type { Cell } from "../../../formats/tables/csv.js";
import type { DesignFile } from "../../../formats/tables/design.js";
import { SNAP_TOLERANCE } from "../../../problem/system.js";
import { counted, formatNumber, formatTable } from "../../output.js";

export interface Listing {
  readonly columns: readonly string[];
  readonly rows: readonly Cell[][];
}

const MOST_PRINTED = 40;

export const KEY: string =
  "s.d. is the standard deviation that the estimate would have with one coin for each unit (Poisson sampling).";

export function summaryOf(design: DesignFile["design"], draws: readonly Sample[]): string {
  const [first] = draws;
  return [
    verdict(design, draws),
    ...(first.balance.length > 0 ? [printed(balanceTable(first)), KEY] : []),
    ...(first.strata.length > 0 ? [printed(strataTable(first))] : []),
  ].join("\n\n");
}

export function verdict(design: DesignFile["design"], draws: readonly Sample[]): string {
  const { probabilities } = design;
  const [{ x, size, expected, strata, balance, maxScaledError, spatialBalance }] = draws;
  const within = strata.length > 0 ? `, in ${counted(strata.length, "stratum", "strata")}` : "";
  const certain = probabilities.reduce((count, p) => count + (p >= 1 - SNAP_TOLERANCE ? 1 : 0), 0);
  const thin = thinStrata(design, x);
  const errors = draws.map((draw) => draw.maxScaledError).sort((a, b) => a - b);
  return [
    `Drew ${size.toLocaleString("en-US")} of ${counted(x.length, "unit")}${within}. The probabilities add up to ${formatNumber(expected)}.`,
    certain > 0 && `${counted(certain, "unit is", "units are")} certain, with a probability of 1.`,
    thin > 0 &&
      `${counted(thin, "stratum has", "strata have")} one draw or none, so a standard error will have to collapse strata.`,
    balance.length > 0 && `The largest error of a Horvitz–Thompson total is ${brief(maxScaledError)} s.d.`,
    spatialBalance !== undefined &&
      `The spatial balance is ${brief(spatialBalance)}, where 0 is a perfect spread and a simple random sample has about 0.3.`,
    draws.length > 1 && `That is the first of ${counted(draws.length, "draw")}.`,
    draws.length > 1 &&
      balance.length > 0 &&
      `Their largest errors run from ${brief(errors[0])} to ${brief(errors[errors.length - 1])} s.d.`,
  ]
    .filter(Boolean)
    .join("\n");
}

/** The strata that leave some units to chance, and drew fewer than two of those. */
function thinStrata({ probabilities: p, strata }: DesignFile["design"], x: Uint8Array): number {
  if (!strata) return 0;
  const isThin = ({ members }: Group): boolean => {
    let [open, drawn] = [0, 0];
    for (let k = 0; k < members.length && drawn < 2; k++) {
      if (p[members[k]] <= SNAP_TOLERANCE || p[members[k]] >= 1 - SNAP_TOLERANCE) continue;
      open++;
      drawn += x[members[k]];
    }
    return open > 0 && drawn < 2;
  };
  return groupsOf(strata, "strata", x.length).filter(isThin).length;
}

export function balanceTable({ balance }: Sample): Listing {
  return { columns: ["balanced on", "total", "estimate", "error, %", "error, s.d."], rows: balance.map(balanceLine) };
}

export function strataTable({ strata }: Sample): Listing {
  const rows = strata.map(({ stratum, expected, size }) => [stratum, expected, size]);
  return { columns: ["stratum", "expected", "drawn"], rows };
}

export function printed({ columns, rows }: Listing): string {
  const more = rows.length > MOST_PRINTED ? `\n  … and ${rows.length - MOST_PRINTED} more, in --json and --report` : "";
  return formatTable(columns, rows.slice(0, MOST_PRINTED)) + more;
}

function brief(value: number): number {
  return Number(value.toFixed(3));
}

function balanceLine(line: BalancedTotal): Cell[] {
  const { total, estimate } = line;
  const percent = total === 0 ? "" : brief((100 * (estimate - total)) / Math.abs(total));
  return [nameOf(line), total, estimate, percent, brief(scaledError(line))];
}
