// The means that rest on fewer trials than were planned. A method that gives up on hard instances would gain by them.
import type { Results, Summary } from "../store/results.js";
import { cellKey, cellsOf, describeCell, describePoint, groupBy } from "./cells.js";
import { summarise, timesAsRuns } from "./summary.js";

const MOST_NAMED = 10;
const ERROR_LENGTH = 160;

/** A metric's means, or those of "seconds". Where every trial failed there is a line too, of no trials and no mean. */
export function linesOf({ manifest, summary, timings }: Results, metric: string): Summary[] {
  const stored = summary.filter((line) => line.metric === metric);
  const lines = metric === "seconds" && stored.length === 0 ? summarise(timesAsRuns(timings)) : stored;
  const measured = new Set(lines.map(cellKey));
  const failed = new Set(manifest.failures.map(cellKey));
  const lost = cellsOf(manifest.configuration).flatMap(({ cell }) =>
    failed.has(cellKey(cell)) && !measured.has(cellKey(cell)) ? [cell] : [],
  );
  const nothing = { trials: 0, mean: Number.NaN, min: Number.NaN, max: Number.NaN };
  const empty = lost.flatMap((cell) => {
    const beside = lines.filter((line) => describePoint(line) === describePoint(cell));
    const levels = new Set((beside.length > 0 ? beside : lines).map(({ level }) => level));
    return (levels.size > 0 ? [...levels] : [undefined]).map((level) => ({ ...cell, metric, level, ...nothing }));
  });
  return [...lines, ...empty];
}

/** An error starts with its kind, and a traceback ends with its cause. */
function brief(error: string): string {
  if (error.length <= ERROR_LENGTH) return error;
  const parts = error.split(" | ");
  return parts.length > 2 ? `${parts[0]} … ${parts.at(-1)}` : error;
}

/** A line for each method and point at which some mean lacks trials. */
export function describeShortfalls(results: Results): string[] {
  const { configuration, failures } = results.manifest;
  const { trials, metrics } = configuration;
  const failed = groupBy(failures, cellKey);
  const named = new Set(failures.map(cellKey));
  const short = metrics.flatMap((metric) => linesOf(results, metric)).filter((line) => line.trials < trials);
  const all = [
    ...failed.map((own) => {
      const count = `${own.length} of ${trials} trials failed, which leaves ${trials - own.length}`;
      return `${describeCell(own[0])}: ${count} (${brief(own[0].error)})`;
    }),
    ...groupBy(
      short.filter((line) => !named.has(cellKey(line))),
      cellKey,
    ).map(([line]) => {
      const level = line.level === undefined ? "" : ` at level ${line.level}`;
      return `${describeCell(line)}: only ${line.trials} of ${trials} trials gave a value of ${line.metric}${level}`;
    }),
  ];
  if (all.length <= MOST_NAMED) return all;
  return [...all.slice(0, MOST_NAMED), `${all.length - MOST_NAMED} more lack trials; summary.csv has each count`];
}
