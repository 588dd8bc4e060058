// What whoever analyses the arms must be told: dominant units, empty arms, and too few outcomes for a test.
import type { ArmsDesign, ArmsOptions, Assignment } from "../../../applications/jobs/arms/assign.js";
import { repeatChance } from "../../../applications/jobs/arms/repeats.js";
import type { Table } from "../../../formats/tables/table.js";
import { dominantLines } from "../../dominant-lines.js";
import { counted } from "../../output.js";

const LEVEL = 0.05;

export function warnOfDominant(table: Table, { tails }: Assignment, { dominantFirst }: ArmsOptions): void {
  for (const { column, dominant } of tails) {
    if (dominant.length === 0) continue;
    const them = dominant.length > 1 ? "them" : "it";
    const effect = dominantFirst
      ? `--dominant-first offsets ${them} by sorting the other units, so a t-test can find an effect where there is none`
      : `The other units are balanced, but are not made to offset ${them}, so the arms' means may differ`;
    table.warn(
      `${dominantLines(table, column, dominant)}. ${effect}. ` +
        "Look for a slip or a code for no value; or else balance, and analyse, the column's logarithm (or asinh, if it has values of 0 or less)",
    );
  }
}

export function warnOfEmptyArms(table: Table, { sizes, chances, groups }: Assignment): void {
  const empty = sizes.filter((size, a) => size === 0 && chances[a] > 0).length;
  if (empty === 0) return;
  table.warn(
    `${counted(empty, "arm is", "arms are")} empty: there are too few ${groups ? "groups" : "units"} for the shares`,
  );
}

/**
 * Says so if a randomisation test cannot reach 5%. Where the balancing is to blame, that is a warning. Where the units
 * are too few for any method, it is a line for the summary.
 */
export function tooFewOutcomes(
  table: Table,
  design: ArmsDesign,
  options: ArmsOptions,
  drawn: Assignment,
): { repeatChance?: number; lines: string[] } {
  const chance = repeatChance(design, options, drawn);
  if (chance === undefined || chance <= LEVEL) return { repeatChance: chance, lines: [] };
  const fact =
    `two draws give the same split about ${Math.round(100 * chance)}% of the time, ` +
    "which is too few outcomes for a randomisation test to reach p = 0.05";
  const plain = repeatChance({ ...design, balance: undefined }, { seed: options.seed }, drawn) ?? 0;
  if (plain > LEVEL) return { repeatChance: chance, lines: [`In so small a design ${fact}.`] };
  const searches = options.polish ? "leave out --polish" : options.method === "lottery" && "leave out --method lottery";
  table.warn(`${fact}; ${searches || "balance fewer columns"}`);
  return { repeatChance: chance, lines: [] };
}
