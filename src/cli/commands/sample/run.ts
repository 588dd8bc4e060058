// `dround sample`: reads a population, and says how well the sample stands for it.
import { basename } from "node:path";
import {
  type BalancedTotal,
  balancedSample,
  type Sample,
  scaledError,
} from "../../../applications/surveys/sampling.js";
import { columnIndex, isNumberColumn, numberColumn, PROBABILITY, textColumn } from "../../../formats/tables/columns.js";
import { type Cell, checkNewColumn, withColumn } from "../../../formats/tables/csv.js";
import { readTable } from "../../../formats/tables/table.js";
import { warn } from "../../../formats/text/options.js";
import { SNAP_TOLERANCE } from "../../../problem/system.js";
import type { RoundingFlags } from "../../options.js";
import { counted, deliver, formatNumber, formatTable, guardOutputs } from "../../output.js";

export interface SampleFlags extends RoundingFlags {
  readonly probability: string;
  readonly balance: readonly string[];
  readonly categories?: readonly string[];
  readonly strata?: string;
}

const SELECTED = "selected";
const BALANCE_COLUMNS = ["balanced on", "total", "estimate", "error, %", "error, s.d."];
const STRATUM_COLUMNS = ["stratum", "expected", "drawn"];
const MOST_PRINTED = 40;
const MOST_BARS = 40;
const KEY =
  "s.d. is the standard deviation that the estimate would have with one coin for each unit (Poisson sampling).";

export async function sample(file: string, flags: SampleFlags): Promise<void> {
  guardOutputs(flags, [file]);
  const { probability, strata, categories = [], method, seed, polish, effort } = flags;
  const names = [...flags.balance, ...categories];
  const table = readTable(file, {
    ...flags,
    expect: [probability, ...names, ...(strata === undefined ? [] : [strata])],
  });
  if (flags.out !== undefined) checkNewColumn(table, SELECTED);
  const probabilities = numberColumn(table, probability, PROBABILITY);
  const coded = categories.map((name) => columnIndex(table, name));
  const columns = names.map((name) => {
    const k = columnIndex(table, name);
    const isText = coded.includes(k) || !isNumberColumn(table, k);
    return [table.columns[k], isText ? textColumn(table, k) : numberColumn(table, k)] as const;
  });
  const labels = strata === undefined ? undefined : textColumn(table, strata);
  const barred = probabilities.filter((p) => p <= SNAP_TOLERANCE).length;
  if (barred > 0)
    warn({}, `the totals leave out ${counted(barred, "unit")} of probability 0, which no sample can hold`);
  if (polish) warn({}, "--polish gives up the inclusion probabilities, so estimates of other columns may be biased");

  const design = { probabilities, balance: Object.fromEntries(columns), strata: labels };
  const result = balancedSample(design, { method, seed, polish, effort });
  const lines = verdict(result);
  const balance = result.balance.map(balanceLine);
  const sizes = result.strata.map(({ stratum, expected, size }): Cell[] => [stratum, expected, size]);
  await deliver(flags, {
    summary() {
      const tables = [printed(BALANCE_COLUMNS, balance), KEY, ...(labels ? [printed(STRATUM_COLUMNS, sizes)] : [])];
      return [lines.join("\n"), ...tables].join("\n\n");
    },
    json: () => result,
    out: () => withColumn(table, SELECTED, result.x),
    async report(): Promise<string> {
      const [{ htmlPage }, { chart }] = await Promise.all([
        import("../../../plots/page.js"),
        import("../../../plots/chart.js"),
      ]);
      const size = (total: BalancedTotal): number => Math.abs(scaledError(total));
      const worst = result.balance.toSorted((a, b) => size(b) - size(a)).slice(0, MOST_BARS);
      const bars = {
        name: method ?? "bansal-nagarajan",
        x: worst.map(nameOf),
        y: worst.map(size),
        kind: "bars",
      } as const;
      const panel = {
        x: { title: "" },
        y: { title: "error of the estimate, in s.d." },
        series: [{ ...bars, biased: polish }],
      };
      return htmlPage(`A balanced sample from ${basename(file)}`, [
        lines.join("\n"),
        chart({ title: "The largest errors", note: KEY, panels: [panel] }),
        { heading: "Balance" },
        { columns: BALANCE_COLUMNS, rows: balance },
        ...(labels ? [{ heading: "Strata" }, { columns: STRATUM_COLUMNS, rows: sizes }] : []),
      ]);
    },
  });
}

function verdict({ x, size, expected, strata, maxScaledError }: Sample): string[] {
  const within = strata.length > 0 ? `, in ${counted(strata.length, "stratum", "strata")}` : "";
  return [
    `Drew ${size.toLocaleString("en-US")} of ${counted(x.length, "unit")}${within}. The probabilities add up to ${formatNumber(expected)}.`,
    `The largest error of a Horvitz–Thompson total is ${brief(maxScaledError)} s.d.`,
  ];
}

function nameOf({ column, category }: BalancedTotal): string {
  return category === undefined ? column : `${column} = ${category}`;
}

function brief(value: number): number {
  return Number(value.toFixed(3));
}

function balanceLine(line: BalancedTotal): Cell[] {
  const { total, estimate } = line;
  const percent = total === 0 ? "" : brief((100 * (estimate - total)) / Math.abs(total));
  return [nameOf(line), total, estimate, percent, brief(scaledError(line))];
}

function printed(columns: readonly string[], rows: readonly Cell[][]): string {
  const more = rows.length > MOST_PRINTED ? `\n  … and ${rows.length - MOST_PRINTED} more, in --json and --report` : "";
  return formatTable(columns, rows.slice(0, MOST_PRINTED)) + more;
}
