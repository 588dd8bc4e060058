// Paired differences as tables for people: one for each metric.
import type { Results } from "../store/results.js";
import { columnsOf, describeMethod, describePoint, groupBy, namesThatTellApart, parameterNames } from "./cells.js";
import { type CompareOptions, type Comparison, compare } from "./compare.js";
import { significant } from "./statistics.js";
import type { SummaryTable } from "./tables.js";

/** The baseline as a legend names it. */
export function baselineName({ manifest }: Results, against: string): string {
  return manifest.configuration.methods.find(({ label }) => label === against)?.legend ?? against;
}

export function comparisonTables(results: Results, options: CompareOptions): SummaryTable[] {
  const comparisons = compare(results, options);
  const { configuration } = results.manifest;
  return groupBy(comparisons, ({ metric }) => metric).map((lines) => {
    const apart = namesThatTellApart([lines.map(columnsOf)], ["family", ...parameterNames(configuration), "level"]);
    const rows = groupBy(lines, describeMethod).flatMap((own) => {
      const { legend, label, unbiased } = configuration.methods.find((each) => each.label === own[0].method) ?? {};
      const name = describeMethod({ ...own[0], method: legend ?? String(label) });
      return own.map((line) => {
        const { pairs, missing, difference, low, high, wins, ties, losses } = line;
        const columns = columnsOf(line);
        return [
          unbiased === false ? `${name} †` : name,
          ...apart.map((column) => String(columns[column] ?? "")),
          missing > 0 ? `${pairs}/${pairs + missing}` : pairs,
          difference === undefined ? "" : significant(difference, 3),
          low === undefined || high === undefined ? "" : `${significant(low, 3)} to ${significant(high, 3)}`,
          wins,
          ties,
          losses,
          verdictOf(line),
        ];
      });
    });
    const alone = lines.every((line) => describePoint(line) === describePoint(lines[0]));
    return {
      title: `${lines[0].metric}, minus that of ${baselineName(results, options.against)}${alone ? `, on ${describePoint(lines[0])}` : ""}`,
      columns: ["method", ...apart, "pairs", "difference", "95% interval", "wins", "ties", "losses", "verdict"],
      rows,
    };
  });
}

/** The pairs that are left may be the easy ones, so they support no verdict. */
function verdictOf({ missing, pairs, ties, low = 0, high = 0 }: Comparison): string {
  if (missing > 0) return "incomplete";
  if (ties === pairs) return "same";
  return high < 0 ? "smaller" : low > 0 ? "larger" : "unclear";
}

/** What the tables' columns and marks mean, a sentence at a time. */
export function comparisonNotes(tables: readonly SummaryTable[]): string[] {
  const rows = tables.flatMap((table) => table.rows);
  const notes: [boolean, string][] = [
    [true, "A difference is a mean over shared instances, with Student's 95% interval. A win is a smaller value."],
    [
      rows.some((row) => row.at(-1) === "incomplete"),
      "Pairs k/n: both methods gave a value on only k of n instances. The others failed or are missing, and are left out.",
    ],
    [rows.some(([name]) => String(name).endsWith(" †")), "† Gives up E[x] = y."],
  ];
  return notes.flatMap(([holds, note]) => (holds ? note : []));
}
