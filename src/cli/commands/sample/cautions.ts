// What whoever draws a sample must know before the fieldwork, while the design can still change.
import type { Dominant } from "../../../applications/surveys/dominant.js";
import type { Sample } from "../../../applications/surveys/sampling.js";
import type { Table } from "../../../formats/tables/table.js";
import { warn } from "../../../formats/text/options.js";
import { show } from "../../../problem/errors.js";
import { SNAP_TOLERANCE } from "../../../problem/system.js";
import { dominantLines } from "../../dominant-lines.js";
import { counted } from "../../output.js";

const MOST_NAMED = 8;

/** One sentence for each column. What counts is the value over the probability, so a small unit can dominate too. */
export function dominance(table: Table, columns: readonly Dominant[]): string {
  const named = columns.slice(0, MOST_NAMED).map(({ column, units }) => dominantLines(table, column, units));
  const more = columns.length > MOST_NAMED ? `; and so do some lines in ${columns.length - MOST_NAMED} more` : "";
  return `${named.join("; ").replaceAll(`; ${table.name}, `, "; ")}${more}, once values are divided by probabilities`;
}

export function warnOfDominant(table: Table, { dominant }: Sample, dominantFirst?: boolean): void {
  if (!dominant) return;
  const effect = dominantFirst
    ? "--dominant-first offsets such units with all the others, so the intervals for related totals can miss most of the time"
    : "A sample that lacks such units cannot show them, so the intervals for related totals can miss too often";
  table.warn(
    `${dominance(table, dominant)}. ${effect}. Take them with certainty (a probability of 1, or a stratum that is ` +
      "drawn whole), or draw --proportional-to that column. If what you will measure is not skewed, balance its logarithm (or asinh, if it has values of 0 or less)",
  );
}

export function warnOfBarred(probabilities: Float64Array): void {
  const barred = probabilities.reduce((count, p) => count + (p <= SNAP_TOLERANCE ? 1 : 0), 0);
  if (barred === 0) return;
  warn({}, `the totals leave out ${counted(barred, "unit")} of probability 0, which no sample can hold`);
}

/** "a", "b" and 3 more. */
export function someOf(labels: readonly string[]): string {
  const more = labels.length > MOST_NAMED ? ` and ${labels.length - MOST_NAMED} more` : "";
  return labels.slice(0, MOST_NAMED).map(show).join(", ") + more;
}
