// `dround weights`: makes a table's weights whole, and says how far its weighted totals moved.
import { basename } from "node:path";
import { nameOf } from "../../../applications/columns.js";
import { roundWeights, type WeightedTotal } from "../../../applications/jobs/weights.js";
import { type Cell, checkNewColumn } from "../../../formats/tables/csv.js";
import { rewriteTable } from "../../../formats/tables/rewrite.js";
import { warn } from "../../../formats/text/options.js";
import { readSource } from "../../../formats/text/source.js";
import { brief, type Comparison, inFull, type Listing, reportPage, summaryText } from "../../job-output.js";
import type { RoundingFlags, VerbatimFlags } from "../../options.js";
import { counted, deliver, guardOutputs } from "../../output.js";
import { withProgressBar } from "../../progress-bar.js";
import { warnOfDominant } from "./cautions.js";
import { type DesignFlags, parseWeights } from "./design.js";

export type WeightsFlags = RoundingFlags & DesignFlags & VerbatimFlags & { readonly dominantFirst?: boolean };

const ROUNDED = "rounded";
const KEY =
  "s.d. is the standard deviation that the total would have if each weight were rounded by a coin of its own.";

export async function runWeights(file: string, flags: WeightsFlags): Promise<void> {
  guardOutputs(flags, [file]);
  const { method, seed, polish, effort, dominantFirst, verbatim } = flags;
  const { table, design } = parseWeights(readSource(file, flags), flags);
  if (flags.out !== undefined) checkNewColumn(table, ROUNDED);
  const negative = design.weights.filter((weight) => weight < 0).length;
  if (negative > 0) warn({}, `${counted(negative, "weight is", "weights are")} negative`);
  if (polish) warn({}, "--polish gives up the lack of bias, so totals of other columns may be off on average");
  const result = withProgressBar("rounding the weights", (onProgress) =>
    roundWeights(design, { method, seed, polish, effort, dominantFirst, onProgress }),
  );
  warnOfDominant(table, design, dominantFirst ?? method !== "lottery");
  const { x, before, after, balance, strata } = result;
  const within = strata.length > 0 ? `, in ${counted(strata.length, "stratum", "strata")}` : "";
  const lines = [
    `Rounded ${counted(x.length, "weight")}${within}. Their total went from ${inFull(before)} to ${after}.`,
  ];
  if (balance.length > 0) lines.push(`The largest change of a weighted total is ${brief(result.maxScaledError)} s.d.`);
  const listings: Listing[] = [
    {
      heading: "Balance",
      columns: ["balanced on", "before", "after", "change, %", "change, s.d."],
      rows: balance.map(lineOf),
    },
    {
      heading: "Strata",
      columns: ["stratum", "before", "after"],
      rows: strata.map((one) => [one.stratum, one.before, one.after]),
    },
  ];
  const comparison: Comparison = {
    title: "How far each weighted total moved",
    note: "On the right is the standard deviation that the total would have if each weight were rounded by a coin of its own.",
    axis: "change, % of the total",
    ours: "this rounding",
    plain: "a coin for each weight",
    pairs: balance.flatMap((one) => {
      const [ours, plain] = [one.after - one.before, one.deviation].map((size) => Math.abs((100 * size) / one.before));
      return one.before === 0 ? [] : [{ name: nameOf(one), ours, plain }];
    }),
  };
  await deliver(flags, {
    summary: () => summaryText(lines, listings, balance.length > 0 ? [KEY] : []),
    json: () => result,
    out: () => rewriteTable(table, { add: [{ name: ROUNDED, values: x }], verbatim }),
    report: () => reportPage(`Whole weights for ${basename(file)}`, lines, comparison, listings),
  });
}

function lineOf(line: WeightedTotal): Cell[] {
  const { before, after } = line;
  const percent = before === 0 ? "" : brief((100 * (after - before)) / Math.abs(before));
  return [nameOf(line), before, after, percent, brief(line.scaledError)];
}
