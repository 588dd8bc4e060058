// `dround assign`: puts a table's units in arms, and says how alike the arms are.
import { basename } from "node:path";
import { median } from "simple-statistics";
import { nameOf } from "../../../applications/columns.js";
import {
  type ArmsDesign,
  type Assignment,
  assignArms,
  CHANCE_DRAWS,
  completeRandomisation,
} from "../../../applications/jobs/arms/assign.js";
import { total } from "../../../applications/jobs/multiples.js";
import { type Cell, checkNewColumn } from "../../../formats/tables/csv.js";
import { rewriteTable } from "../../../formats/tables/rewrite.js";
import { checkLimit, LIMITS } from "../../../formats/text/limits.js";
import { warn } from "../../../formats/text/options.js";
import { readSource } from "../../../formats/text/source.js";
import { type DrawFlags, drawColumns, runDraws } from "../../draws.js";
import { brief, type Comparison, type Listing, reportPage, summaryText } from "../../job-output.js";
import type { RoundingFlags, VerbatimFlags } from "../../options.js";
import { counted, deliver, formatNumber, guardOutputs } from "../../output.js";
import { tooFewOutcomes, warnOfDominant, warnOfEmptyArms } from "./cautions.js";
import { type DesignFlags, parseTrial } from "./design.js";

export type AssignFlags = RoundingFlags &
  DesignFlags &
  DrawFlags &
  VerbatimFlags & { readonly dominantFirst?: boolean };

const KEY =
  "A standardised difference is the largest difference between two arms' means, in standard deviations of all the units.";

export async function runAssign(file: string, flags: AssignFlags): Promise<void> {
  guardOutputs(flags, [file]);
  const { method, polish, effort, dominantFirst, verbatim } = flags;
  const { table, design, names } = parseTrial(readSource(file, flags), flags);
  checkLimit("--draws", design.units * (flags.draws ?? 1), "arms to give in all", LIMITS.cells);
  const columns = drawColumns("arm", flags);
  if (flags.out !== undefined) for (const name of columns) checkNewColumn(table, name);
  const sum = total(design.shares);
  if (design.shares.every((share) => share < 1) && Math.abs(sum - 1) > 1e-9) {
    warn({}, `the shares add up to ${formatNumber(sum)}, and are scaled to add up to 1`);
  }
  if (polish) warn({}, "--polish gives up the exact chances, on which the analysis of a trial rests");

  const options = { method, polish, effort, dominantFirst };
  const kept: Assignment[] = [];
  const draws = runDraws("assigning", flags, (seed, onProgress) => {
    const draw = assignArms(design, { ...options, seed, onProgress });
    kept[0] ??= draw;
    return { seed, arms: draw.arms, maxDifference: draw.maxDifference };
  });
  const [first] = kept;
  warnOfDominant(table, first, options);
  warnOfEmptyArms(table, first);
  const { repeatChance, lines: cautions } = tooFewOutcomes(table, design, { ...options, seed: flags.seed }, first);
  const lines = [...verdict(first, draws), ...cautions];
  const listings = listingsOf(design, first, names ?? first.sizes.map((_, a) => `arm ${a}`));
  await deliver(flags, {
    summary: () => summaryText(lines, listings, first.balance.length > 0 ? [KEY] : []),
    json: () => ({ ...first, names, repeatChance, ...(flags.draws !== undefined && { draws }) }),
    out: () =>
      rewriteTable(table, {
        add: columns.map((name, k) => ({ name, values: draws[k].arms, labels: names })),
        verbatim,
      }),
    report: () => reportPage(`Arms for ${basename(file)}`, lines, comparison(design, first, flags.seed), listings),
  });
}

function verdict(first: Assignment, draws: readonly Pick<Assignment, "maxDifference">[]): string[] {
  const { arms, sizes, groups, strata, balance, tails } = first;
  const within = strata.length > 0 ? `, in ${counted(strata.length, "stratum", "strata")}` : "";
  const grouped = groups ? ` in ${counted(total(groups), "group")}` : "";
  const lines = [`Assigned ${counted(arms.length, "unit")}${grouped} to ${sizes.length} arms${within}.`];
  const small = (value: number): number => Number(value.toPrecision(3));
  if (balance.length > 0) lines.push(`The largest standardised difference is ${small(first.maxDifference)}.`);
  const ranked = tails.filter((tail) => tail.ranked).map(({ column }) => column);
  if (ranked.length > 0) lines.push(`For their long tails, these are balanced by rank too: ${ranked.join(", ")}.`);
  if (draws.length === 1) return lines;
  const mean = total(draws.map(({ maxDifference }) => maxDifference)) / draws.length;
  const overAll = balance.length > 0 ? `, over which that figure has a mean of ${small(mean)}` : "";
  return [...lines, `This is the first of ${counted(draws.length, "draw")}${overAll}.`];
}

function listingsOf(design: ArmsDesign, drawn: Assignment, names: readonly string[]): Listing[] {
  const { arms, chances, sizes, groups, strata, balance, tails } = drawn;
  const mean = (value: number | null): Cell => (value === null ? "" : Number(value.toPrecision(4)));
  const mediansOf = (column: string): (number | null)[] => {
    const values = design.balance?.[column] as ArrayLike<number>;
    const inArms = names.map((): number[] => []);
    for (let i = 0; i < arms.length; i++) if (!Number.isNaN(values[i])) inArms[arms[i]].push(values[i]);
    return inArms.map((own) => (own.length > 0 ? median(own) : null));
  };
  return [
    {
      heading: "Arms",
      columns: ["", "chance", "units", ...(groups ? ["groups"] : [])],
      rows: names.map((name, a) => [name, mean(chances[a]), sizes[a], ...(groups ? [groups[a]] : [])]),
    },
    {
      heading: "Balance",
      columns: ["balanced on", "std. difference", ...names.map((name) => `mean, ${name}`)],
      rows: balance.map((line) => [nameOf(line), brief(line.difference), ...line.means.map(mean)]),
    },
    {
      heading: "Long tails",
      columns: ["long tail", ...names.map((name) => `median, ${name}`)],
      rows: tails.map(({ column }) => [column, ...mediansOf(column).map(mean)]),
    },
    { heading: "Strata", columns: ["stratum", ...names], rows: strata.map((one) => [one.stratum, ...one.sizes]) },
  ];
}

function comparison(design: ArmsDesign, { balance }: Assignment, seed: string): Comparison {
  const byChance = balance.length > 0 ? completeRandomisation(design, { seed }) : [];
  return {
    title: "How much the arms differ",
    note:
      `${KEY} Complete randomisation keeps only the arms' sizes. Its bars are means of ${CHANCE_DRAWS} draws, ` +
      "and its whiskers hold the middle 90% of them.",
    axis: "standardised difference",
    ours: "this assignment",
    plain: "complete randomisation",
    pairs: byChance.map(({ mean, low, high }, j) => ({
      name: nameOf(balance[j]),
      ours: balance[j].difference,
      plain: mean,
      low,
      high,
    })),
  };
}
